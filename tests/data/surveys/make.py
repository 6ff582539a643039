"""Writes the small surveys in this folder. Needs h5py and NumPy.

Each has 4 x 3 nodes, 10 m apart. Rows are listed from the south, as both formats store them.
"""

from pathlib import Path

import h5py
import numpy as np

HERE = Path(__file__).parent
FILL = 1e6
DEPTH = np.array([[1, 2, 3, 4], [5, 6, FILL, 8], [9, 10, 11, 12]], "f4")
UNCERTAINTY = np.where(DEPTH == FILL, FILL, DEPTH / 4).astype("f4")


def s102(name, edition, west, root, members, group=None):
    with h5py.File(HERE / name, "w") as file:
        file.attrs.update(root, productSpecification=f"INT.IHO.S-102.{edition}")
        instance = file.create_group("BathymetryCoverage/BathymetryCoverage.01")
        instance.attrs.update(
            gridOriginLongitude=west,
            gridOriginLatitude=2845005.0,
            gridSpacingLongitudinal=10.0,
            gridSpacingLatitudinal=10.0,
        )
        values = np.rec.fromarrays(list(members.values()), names=list(members))
        instance.create_group("Group_001").attrs.update(group or {})
        instance["Group_001"]["values"] = values


def bag(name, kind, refined=False):
    axes = "".join(
        f"<MD_Dimension><dimensionName><Code>{axis}</Code></dimensionName>"
        "<resolution><Measure>10</Measure></resolution></MD_Dimension>"
        for axis in ["row", "column"]
    )
    systems = "".join(
        f"<referenceSystemIdentifier><code><Text>{code}</Text></code></referenceSystemIdentifier>"
        for code in ["32617", 'VERT_CS["MLLW", VERT_DATUM["MLLW", 2000]]']
    )
    xml = (
        f"<MI_Metadata>{axes}<cornerPoints><coordinates>575005,2845005 575035,2845025"
        f"</coordinates></cornerPoints>{systems}<verticalUncertaintyType>"
        f'<BAG_VertUncertCode codeListValue="{kind}"/></verticalUncertaintyType></MI_Metadata>'
    )
    with h5py.File(HERE / name, "w") as file:
        root = file.create_group("BAG_root")
        root["metadata"] = np.frombuffer(xml.encode(), "S1")
        root["elevation"] = np.where(DEPTH == FILL, FILL, -DEPTH).astype("f4")
        root["uncertainty"] = UNCERTAINTY
        if refined:
            root["varres_refinements"] = np.zeros((1, 2), "f4,f4")


datum = np.array(23, h5py.enum_dtype({"lowestAstronomicalTide": 23}, "u1"))
both = {"uncertainty": UNCERTAINTY.astype(">f4"), "depth": DEPTH}
s102("west.h5", "2.1", 575005.0, {"horizontalDatumValue": 32617, "verticalDatum": datum}, both)
uniform = {"minimumUncertainty": 0.98, "maximumUncertainty": 0.98}
root = {"horizontalCRS": 32617, "verticalDatum": 23}
s102("east.h5", "3.0.0", 575045.0, root, {"depth": DEPTH}, uniform)
bag("plain.bag", "cubeStdDev")
bag("refined.bag", "productUncert", refined=True)
