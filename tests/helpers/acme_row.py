"""A row of a user's table: a copy of HIWIN's HGH20CA, under a made-up name."""

from guideway.calc.guides.guide import ROW_COLUMNS

CELLS = "Acme,AR20,30,44,77.5,32,36,M5,20,17.5,60,6,9.5,8.5,27100,50,36680,270,200,200,0.3,2.21"
ROW = dict(zip(ROW_COLUMNS, CELLS.split(","), strict=True))


def changed(row=ROW, without=(), **cells):
    return {key: cell for key, cell in row.items() if key not in without} | cells
