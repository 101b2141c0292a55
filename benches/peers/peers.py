"""Usage: peers.py NAME FILE.csv [MESH.ply]

Gives the boxes to one library, and prints the seconds that it took and the volume that
it found. Starting Python, importing and converting the input are not timed. Each
library is imported only when it is asked for, so one that is missing stops no other.
"""

import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Corners = NDArray[np.float64]
Job = Callable[[], float]


def read(file: str) -> tuple[Corners, Corners]:
    rows = np.loadtxt(file, delimiter=",", skiprows=1, ndmin=2)
    minima, maxima = np.hsplit(rows, 2)
    return np.ascontiguousarray(minima), np.ascontiguousarray(maxima)


def moocore_job(minima: Corners, maxima: Corners) -> Job:
    import moocore

    return lambda: float(moocore.hypervolume(minima, ref=maxima[0]))


def pygmo_job(minima: Corners, maxima: Corners) -> Job:
    import pygmo

    front = pygmo.hypervolume(minima)
    return lambda: float(front.compute(maxima[0]))


def shapely_job(minima: Corners, maxima: Corners) -> Job:
    import shapely

    rectangles = shapely.box(*minima.T, *maxima.T)
    return lambda: float(shapely.union_all(rectangles).area)


def klayout_job(minima: Corners, maxima: Corners) -> Job:
    from klayout import db

    region = db.Region()
    for row in np.hstack([minima, maxima]).astype(int).tolist():
        region.insert(db.Box(*row))
    # A region keeps its merged form, so each call takes a fresh copy.
    return lambda: float(region.dup().merge().area())


JOBS = {
    "klayout": klayout_job,
    "moocore": moocore_job,
    "pygmo": pygmo_job,
    "shapely": shapely_job,
}


def repeat(job: Job) -> tuple[float, float]:
    """The median time of up to 15 calls in a second, and the answer."""
    times: list[float] = []
    while len(times) < 15 and sum(times) < 1:
        start = time.perf_counter()
        volume = job()
        times.append(time.perf_counter() - start)
    return statistics.median_low(times), volume


def manifold_file_to_mesh(file: str, out: str) -> tuple[float, float]:
    """The seconds from opening the file to closing the mesh, and the volume."""
    from manifold3d import Manifold, OpType

    start = time.perf_counter()
    minima, maxima = read(file)
    placed = zip((maxima - minima).tolist(), minima.tolist(), strict=True)
    boxes = [Manifold.cube(sides).translate(corner) for sides, corner in placed]
    solid = Manifold.batch_boolean(boxes, OpType.Add)
    mesh = solid.to_mesh()
    write_ply(Path(out), np.asarray(mesh.vert_properties), np.asarray(mesh.tri_verts))
    return time.perf_counter() - start, float(solid.volume())


def write_ply(
    path: Path, points: NDArray[np.float32], triangles: NDArray[np.uint32]
) -> None:
    faces = np.empty(len(triangles), dtype=[("count", "u1"), ("corners", "<u4", 3)])
    faces["count"], faces["corners"] = 3, triangles
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(points)}\n"
        "property float x\nproperty float y\nproperty float z\n"
        f"element face {len(faces)}\nproperty list uchar uint vertex_indices\n"
        "end_header\n"
    )
    path.write_bytes(header.encode() + points.astype("<f4").tobytes() + faces.tobytes())


def main() -> None:
    match sys.argv[1:]:
        case ["manifold3d", file, out]:
            print(*manifold_file_to_mesh(file, out))
        case [name, file] if name in JOBS:
            print(*repeat(JOBS[name](*read(file))))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
