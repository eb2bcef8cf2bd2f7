Route #1: 3 2
Route #2: 5 4
Cost 14.1580193517704
Depot_ids: North South
Vehicle_ids: AB-1 AB-2
Unserved: 6
