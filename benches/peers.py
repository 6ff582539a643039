"""What a user would write in Python instead of using Narrows. Each command prints JSON."""

import csv
import json
import math
import resource
import sys
import time
from typing import Any

Result = dict[str, Any]


def algorithm_1(path: str) -> Result:
    """The paper's Algorithm 1 on NetworkX, with its two-layer graph built for each level."""
    import networkx as nx

    with open(path) as file:
        arcs = [[int(cell) for cell in row] for row in list(csv.reader(file))[1:]]
    start = time.perf_counter()
    source, target = 1, max(arc[1] for arc in arcs)
    remaining = nx.DiGraph((tail, head, {"c": (a, b, c)}) for tail, head, a, b, c in arcs)
    points = []
    for level in sorted({arc[3] for arc in arcs}):
        if not nx.has_path(remaining, source, target):
            break
        edges, attaining = [], []
        for tail, head, (a, b, c) in remaining.edges(data="c"):
            survival = 1 if level <= a else 1 - (level - a) ** 2 / ((b - a) * (c - a))
            if survival > 0:
                loss = -math.log(survival)
                edges += [(tail, -head if b == level else head, loss), (-tail, -head, loss)]
            if b == level:
                attaining.append((tail, head))
        layers = nx.DiGraph()
        layers.add_weighted_edges_from(edges)
        try:
            points.append((level, math.exp(-nx.dijkstra_path_length(layers, source, -target))))
        except (nx.NetworkXNoPath, nx.NodeNotFound):
            pass
        remaining.remove_edges_from(attaining)
    front: list[tuple[int, float]] = []
    for point in reversed(points):
        if not front or point[1] > front[-1][1] * (1 + 1e-12):
            front.append(point)
    return {"seconds": [time.perf_counter() - start], "front": front}


def plan(path: str, ends: str, runs: str) -> Result:
    """From a file to the exact pass and the shortest line under it. It knows nothing of error."""
    import dijkstra3d
    import higra
    import rasterio

    seconds = []
    for _ in range(int(runs)):
        start = time.perf_counter()
        with rasterio.open(path) as dataset:
            heights = dataset.read(1)
            origin, destination = (dataset.index(x, y) for x, y in json.loads(ends))
        graph = higra.get_4_adjacency_implicit_graph(heights.shape)
        tree, levels = higra.component_tree_min_tree(graph, heights)
        leaves = (int(row * heights.shape[1] + column) for row, column in (origin, destination))
        level = levels[tree.lowest_common_ancestor(*leaves)]
        line = dijkstra3d.binary_dijkstra(heights <= level, origin, destination, connectivity=8)
        seconds.append(time.perf_counter() - start)
    return {"seconds": seconds, "level": float(level), "steps": len(line), "pixels": heights.size}


def min_tree(path: str, ends: str) -> Result:
    """Times higra's min tree alone, on pixels and a graph that are ready. It gives a pass too."""
    import higra
    import rasterio

    with rasterio.open(path) as dataset:
        heights = dataset.read(1)
        pixels = (dataset.index(x, y) for x, y in json.loads(ends))
        origin, destination = (int(row * dataset.width + column) for row, column in pixels)
    graph = higra.get_4_adjacency_implicit_graph(heights.shape)
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        tree, levels = higra.component_tree_min_tree(graph, heights)
        seconds.append(time.perf_counter() - start)
    level = levels[tree.lowest_common_ancestor(origin, destination)]
    return {"seconds": seconds, "level": float(level), "pixels": heights.size}


def draw(path: str, origin: str) -> Result:
    """Times one draw of a correlated error and its flood, on pixels that are ready."""
    import numpy as np
    import rasterio
    from scipy.ndimage import gaussian_filter
    from skimage.morphology import reconstruction

    with rasterio.open(path) as dataset:
        heights = dataset.read(1).astype(np.float32)
        start_pixel = dataset.index(*json.loads(origin))
    sides = np.array([[0, 1, 0], [1, 1, 1], [0, 1, 0]], dtype=bool)
    random, seconds = np.random.default_rng(1), []
    for _ in range(3):
        start = time.perf_counter()
        errors = gaussian_filter(random.standard_normal(heights.shape, dtype=np.float32), 1)
        drawn = heights + 18 * errors / errors.std()
        seed = np.full_like(drawn, drawn.max())
        seed[start_pixel] = drawn[start_pixel]
        reconstruction(seed, drawn, method="erosion", footprint=sides)
        seconds.append(time.perf_counter() - start)
    return {"seconds": seconds}


def resample(path: str, factor: str, out: str) -> Result:
    """Writes the map again with this many times the pixels."""
    import rasterio

    with rasterio.open(path) as dataset:
        height, width = (round(side * float(factor) ** 0.5) for side in dataset.shape)
        heights = dataset.read(1, out_shape=(height, width), resampling=rasterio.enums.Resampling.cubic)
        transform = rasterio.transform.from_bounds(*dataset.bounds, width, height)
        profile = dataset.profile | {"width": width, "height": height, "transform": transform}
    with rasterio.open(out, "w", **profile, predictor=2) as dataset:
        dataset.write(heights, 1)
    return {"pixels": width * height}


def with_uncertainty(path: str, out: str) -> Result:
    """Writes the map again with a second band, of errors that grow with its heights."""
    import rasterio

    with rasterio.open(path) as dataset:
        heights = dataset.read(1).astype("float32")
        profile = dataset.profile | {"count": 2, "dtype": "float32", "predictor": 1}
    with rasterio.open(out, "w", **profile) as dataset:
        dataset.write(heights, 1)
        dataset.write(5 + abs(heights) / 100, 2)
        dataset.set_band_description(2, "uncertainty")
    return {"pixels": heights.size}


def lowland(kind: str, out: str) -> Result:
    """Writes seeded flat country of 2,400² pixels, and times one Dijkstra from corner to corner."""
    import dijkstra3d
    import numpy as np
    import rasterio
    from scipy.ndimage import zoom

    side, random = 2400, np.random.default_rng(1)

    def swell(waves: int) -> Any:
        return zoom(random.normal(size=(waves, waves)), side / waves, order=3)

    pixel, heights = {
        "plain": lambda: (90, np.round(100 + 3 * swell(12) + swell(600))),
        "delta": lambda: (30, np.minimum(2.5, 12 * np.abs(swell(30))) + 0.3 * swell(300)),
        "fields": lambda: (1, 20 + 0.4 * swell(8) + 0.05 * swell(1200) + 0.4 * (np.arange(side) % 150 < 2)),
    }[kind]()
    heights = heights.astype(np.float32)
    place = {"crs": "EPSG:32633", "transform": rasterio.transform.from_origin(4e5, 5e6, pixel, pixel)}
    with rasterio.open(out, "w", "GTiff", side, side, 1, dtype="float32", **place) as dataset:
        dataset.write(heights, 1)
    costs = heights - heights.min() + 1
    start = time.perf_counter()
    dijkstra3d.dijkstra(costs, (50, 50), (2350, 2350), connectivity=8)
    return {"seconds": [time.perf_counter() - start], "pixels": heights.size}


def least_cost(path: str, ends: str) -> Result:
    """Times scikit-image's least-cost path for a cutting at 800 m, on pixels that are ready."""
    import rasterio
    from skimage.graph import MCP_Geometric

    with rasterio.open(path) as dataset:
        depths = (dataset.read(1).astype(float) - 800).clip(0)
        origin, destination = (dataset.index(x, y) for x, y in json.loads(ends))
    costs = 1 + depths * (100 + depths) / 30000
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        search = MCP_Geometric(costs)
        search.find_costs([origin], [destination])
        search.traceback(destination)
        seconds.append(time.perf_counter() - start)
    return {"seconds": seconds}


COMMANDS = {
    command.__name__: command
    for command in (algorithm_1, plan, min_tree, draw, resample, with_uncertainty, lowland, least_cost)
}
result = COMMANDS[sys.argv[1]](*sys.argv[2:])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps(result | {"bytes": peak}))
