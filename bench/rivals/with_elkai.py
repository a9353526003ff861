"""One run of Helsgaun's LKH."""

import elkai


def prepare(task):
    matrix = elkai.DistanceMatrix(task.distances.tolist())
    return lambda: [matrix.solve_tsp(runs=1)]
