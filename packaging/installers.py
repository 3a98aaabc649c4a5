"""Wrap the one-folder application for each system. Each function writes beside the folder and returns its file."""

from __future__ import annotations

import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path

HERE = Path(__file__).resolve().parent
ICONS = HERE.parent / "resources" / "icons"


def size(path: Path) -> int:
    return sum(file.lstat().st_size for file in (path, *path.rglob("*")) if not file.is_dir())


def tarball(folder: Path, version: str) -> Path:
    def owned_by_root(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "root", "root"
        return member

    target = folder.with_name(f"pumpplan-{version}-linux-{platform.machine()}.tar.gz")
    with tarfile.open(target, "w:gz", compresslevel=6) as archive:
        archive.add(folder, f"pumpplan-{version}", filter=owned_by_root)
    return target


def debian(folder: Path, version: str) -> Path:
    architecture = run("dpkg", "--print-architecture").strip()
    target = folder.with_name(f"pumpplan_{version}_{architecture}.deb")
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, "debian", "pumpplan")
        shutil.copytree(folder, tree / "opt" / "pumpplan", symlinks=True)
        for source, place in (
            (HERE / "linux" / "pumpplan.desktop", "applications/pumpplan.desktop"),
            (HERE / "linux" / "pumpplan.xml", "mime/packages/pumpplan.xml"),
            (ICONS / "pumpplan.svg", "icons/hicolor/scalable/apps/pumpplan.svg"),
            (ICONS / "pumpplan.png", "icons/hicolor/512x512/apps/pumpplan.png"),
            (HERE.parent / "LICENSE", "doc/pumpplan/copyright"),
        ):
            (tree / "usr" / "share" / place).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, tree / "usr" / "share" / place)
        (tree / "usr" / "bin").mkdir()
        (tree / "usr" / "bin" / "pumpplan").symlink_to("/opt/pumpplan/pumpplan")
        (tree / "DEBIAN").mkdir()
        fields = {"version": version, "architecture": architecture, "kilobytes": size(tree) // 1024}
        control = (HERE / "linux" / "control").read_text(encoding="utf-8")
        (tree / "DEBIAN" / "control").write_text(control.format(libraries=_library_packages(tree), **fields))
        run("chmod", "-R", "u=rwX,go=rX", tree)  # whatever the builder's umask
        run("dpkg-deb", "--root-owner-group", "-Zxz", "-z2", "--build", tree, target)
    return target


def _library_packages(tree: Path) -> str:
    """The Depends line for the system libraries that the programs in a debian/<package> tree link to."""
    (tree.parent / "control").write_text("Source: pumpplan\n\nPackage: pumpplan\nArchitecture: any\n")
    application = tree / "opt" / "pumpplan"
    libraries = [file for file in application.rglob("*.so*") if not file.is_symlink()]
    own_folders = {f"-l{file.parent}" for file in libraries}
    options = ["-O", "--ignore-missing-info", "--warnings=0", *own_folders]
    found = run("dpkg-shlibdeps", *options, application / "pumpplan", *libraries, cwd=tree.parents[1])
    return found.strip().removeprefix("shlibs:Depends=")


def windows(folder: Path, version: str) -> Path:
    from PIL import Image

    target = folder.with_name(f"PumpPlan-{version}-setup.exe")
    usual_place = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS", "makensis.exe")  # its setup leaves PATH alone
    with tempfile.TemporaryDirectory() as scratch, Image.open(ICONS / "pumpplan.png") as picture:
        picture.save(icon := Path(scratch, "pumpplan.ico"))
        values = {"FOLDER": folder, "VERSION": version, "ICON": icon, "OUT": target, "KILOBYTES": size(folder) // 1024}
        defines = [f"-D{name}={value}" for name, value in values.items()]
        run(usual_place if usual_place.exists() else "makensis", "-WX", *defines, HERE / "windows" / "pumpplan.nsi")
    return target


def disk_image(folder: Path, version: str) -> Path:
    target = folder.with_name(f"PumpPlan-{version}-{platform.machine()}.dmg")
    with tempfile.TemporaryDirectory() as scratch:
        run("ditto", folder.with_name("PumpPlan.app"), Path(scratch, "PumpPlan.app"))  # keeps links and signatures
        Path(scratch, "Applications").symlink_to("/Applications")
        run("hdiutil", "create", "-volname", "PumpPlan", "-srcfolder", scratch, "-format", "UDZO", "-ov", target)
    return target


def run(tool: str | Path, *arguments: str | Path, cwd: Path | None = None) -> str:
    try:
        done = subprocess.run([tool, *arguments], cwd=cwd, capture_output=True, text=True, errors="replace")
    except FileNotFoundError:
        sys.exit(f"{tool} is not installed. docs/install.md lists the tools that each installer needs.")
    if done.returncode:
        sys.exit(f"{tool} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


FOR_SYSTEM: Mapping[str, tuple[Callable[[Path, str], Path], ...]] = {
    "linux": (tarball, debian),
    "win32": (windows,),
    "darwin": (disk_image,),
}
