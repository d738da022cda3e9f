* The cheapest meal with enough energy and protein: 2 of oats and 1 of beans, for 7.
NAME diet
ROWS
 N cost
 G energy
 G protein
COLUMNS
 oats cost 2 energy 4
 oats protein 1
 beans cost 3 energy 2
 beans protein 3
 cheese cost 6 energy 4
 cheese protein 3
RHS
 rhs energy 10 protein 5
ENDATA
