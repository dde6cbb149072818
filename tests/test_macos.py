"""The C library cross-compiles and links for Apple's arm64. Nothing here can run it."""

import pytest
from support import CLIENTS, STRICT, run

ARM64_MACH_O = bytes.fromhex("cffaedfe0c000001")


@pytest.mark.parametrize(
    ("folder", "library"), [(".", "nagshim"), ("lp64", "nagshim"), ("ilp64", "nagshim_ilp64")]
)
@pytest.mark.parametrize("is_static", [False, True])
def test_nags_link_lines(macos, tmp_path, folder, library, is_static):
    home, program = macos.prefix / folder, tmp_path / "pricer"
    linking = [home / "lib" / "libnagc_nag.a"] if is_static else [f"-L{home}/lib", "-lnag_nag"]
    source = f"-I{home}/include", CLIENTS / "pricer.c"
    run(*macos.compiler, *STRICT, *source, *linking, "-lm", "-o", program)
    image, loaded = program.read_bytes(), f"lib{library}.1.dylib"
    assert image.startswith(ARM64_MACH_O)
    assert (f"@rpath/{loaded}".encode() in image) != is_static
    assert (home / "lib" / loaded).read_bytes().startswith(ARM64_MACH_O)


def test_nothing_of_linux_is_installed(macos):
    files = [path for path in macos.prefix.rglob("lib*") if path.is_file()]
    assert {path.suffix for path in files} == {".a", ".dylib"}
    assert all(path.read_bytes().startswith((ARM64_MACH_O, b"!<arch>")) for path in files)
