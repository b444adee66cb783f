"""Writes files into the current folder as h5py and SciPy do, and in the layouts of MATLAB 7.3, JLD and netCDF."""

import h5py
import numpy as np
import scipy.io
import scipy.sparse

E = np.array([6.67, 20.87, 36.08, 166.03, 280.75, 402.56, 716.9, 945.66, 1189.07, 1208.51, 2237.38, 4405.25])
CHAIN = scipy.sparse.csc_matrix(np.eye(5, k=1) + np.eye(5, k=-1))
TAGS, TEXT, REF = ["Γ1", "Γ2"] * 6, h5py.string_dtype(), h5py.ref_dtype


def headed(name, header, fill):
    with h5py.File(name, "w", userblock_size=512) as file:
        fill(file)
    with open(name, "r+b") as file:
        file.write(header)


def matlab(file, name, data, kind):
    file[name] = np.atleast_2d(data).T
    file[name].attrs["MATLAB_class"] = np.bytes_(kind)
    return file[name]


def characters(file, name, *rows):
    return matlab(file, name, np.array([[ord(sign) for sign in row] for row in rows], "u2"), "char")


def labels73(file):
    matlab(file, "E", E, "double")
    characters(file, "rows", *["Γ1", "b "] * 6)
    characters(file, "row", "+-" * 6)
    cells = [characters(file, f"#refs#/{n}", text).ref for n, text in enumerate(["Γ1", "b"] * 6)]
    file.create_dataset("cells", data=[cells], dtype=REF)


def table(file):
    matlab(file, "T", np.array([0xDD000000, 2, 1, 1, 1, 1], "u4"), "table").attrs["MATLAB_object_decode"] = 3


def held(file, data, dtype=None):
    return file.create_dataset(f"_refs/{len(file.require_group('_refs')):08}", data=data, dtype=dtype).ref


def struct(**fields):
    types = [(f"{name}_", "i8" if isinstance(value, int) else REF) for name, value in fields.items()]
    return np.array(tuple(fields.values()), dtype=types)


def eigen(file):
    file["F"] = struct(values=held(file, E), vectors=held(file, np.eye(12)))


def dictionary(file):
    values = held(file, [held(file, E), held(file, E + 0.25)], REF)
    file["runs"] = struct(keys=held(file, ["weak", "strong"], TEXT), values=values)


def sparse(file):
    parts = dict(colptr=CHAIN.indptr + 1, rowval=CHAIN.indices + 1, nzval=CHAIN.data)
    whole = held(file, struct(m=5, n=5, **{name: held(file, part) for name, part in parts.items()}))
    file.create_dataset("H", data=[whole], dtype=REF)


def circle(file):
    itself = file.create_dataset("E", (2,), dtype=REF)
    itself[:] = [itself.ref] * 2


for name, fill in dict(labels73=labels73, table=table).items():
    headed(f"{name}.mat", b"MATLAB 7.3 MAT-file", fill)
headed("beside-table.mat", b"MATLAB 7.3 MAT-file", lambda file: (table(file), matlab(file, "E", E, "double")))
for name, fill in dict(eigen=eigen, dict=dictionary, sparse=sparse, circle=circle).items():
    headed(f"{name}.jld", b"Julia data file (HDF5), version 0.1.3", fill)

with h5py.File("labels.h5", "w") as file:
    file["E"], file["text"], file["latin"] = E, TAGS, np.array([b"\xe9", b"\xe8"] * 6)
    file.create_dataset("enum", data=[0, 5] * 6, dtype=h5py.enum_dtype({"EVEN": 0, "ODD": 5}, "i2"))
    for name, kind in ("record", "<f8"), ("big-endian", ">f8"):
        file[name] = np.array(list(zip(TAGS, E)), dtype=[("tag", TEXT), ("x", kind)])

with h5py.File("fill.nc", "w") as file:
    file["named"], file["usual"] = np.r_[E, -999], np.r_[E, 9.969209968386869e36]
    file["named"].attrs["_FillValue"] = [-999.0]
    file["packed"] = np.round((E - 5) * 100).astype("i4")
    file["packed"].attrs.update(scale_factor=[0.01], add_offset=[5.0])
    file["letters"] = np.array([list("even"), [*"odd", ""]] * 6, "S1")
    file["level"] = np.zeros(12, "f4")
    file["level"].make_scale("This is a netCDF dimension but not a netCDF variable.")
    file["letters"].dims[0].attach_scale(file["level"])

with h5py.File("half.h5", "w") as file:
    file["E"] = np.array([-57, 0.5, 45.5], "f2")
with h5py.File("bfloat16.h5", "w") as file:
    kind = h5py.h5t.IEEE_F32LE.copy()
    kind.set_fields(15, 7, 8, 0, 7)
    kind.set_size(2)
    h5py.Dataset(h5py.h5d.create(file.id, b"E", kind, h5py.h5s.create_simple((3,))))[:] = [-57, 0.5, 45.5]
with h5py.File("adjacency.h5", "w") as file:
    file["A"], file["degrees"] = CHAIN.toarray() != 0, [1, 2, 2, 2, 1]
with h5py.File("broken-link.h5", "w") as file:
    file["h"], file["lambda"] = E, h5py.SoftLink("/gone")
with h5py.File("array-field.h5", "w") as file:
    file["runs"] = np.array([(h, E) for h in E], dtype=[("h", "f8"), ("E", "f8", (12,))])

cells = np.array(["", "Γ2"] * 6, dtype=object)
scipy.io.savemat("labels.mat", dict(E=E, rows=np.array(["Γ1", "𝔸 "] * 6), row="+-" * 6, cells=cells))
scipy.io.savemat("v4.mat", dict(E=E), format="4")
matrices = np.empty(2, dtype=object)
matrices[0] = matrices[1] = CHAIN
scipy.io.savemat("sparse-cells.mat", dict(H=matrices))
scipy.io.netcdf_file("classic.nc", "w").close()
