"""Small tables of stops and vehicles, each with one column to be judged."""

LOADED = "id,type,lat,lon,weight (kg)\nD,depot,48,16,\nA,,48.1,16,80\nB,,48,16.1,80\n"

VANS = "vehicle,capacity\nvan,100\n"


def stops(title, *cells, demand=False):
    rows = [f"S{rank},,48.{rank},16,{'5,' * demand}{cell}" for rank, cell in enumerate(cells, 1)]
    return "\n".join([f'id,type,lat,lon,{"demand," * demand}"{title}"', "D,depot,48,16", *rows])


def fleet(title, *cells):
    rows = [f"V{rank},500,{cell}" for rank, cell in enumerate(cells, 1)]
    return "\n".join([f'vehicle,capacity,"{title}"', *rows])


def names(read):
    return [name for kind in read.fleet for name in kind.ids]
