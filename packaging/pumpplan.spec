# The one-folder application. build.py runs this on the unpacked wheel in build/stage, so both ship the same files.
import os
import re
import sys
from importlib.metadata import distributions
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules, copy_metadata

from pumpcore.epanet.library import library_path, package_folder

sys.path.append(SPECPATH)
import licences

HERE = Path(SPECPATH)
STAGE = HERE.parent / "build" / "stage"
VERSION = next(distributions(path=[str(STAGE)])).version
ICON = str(STAGE / "pumpplan" / "data" / "icons" / "pumpplan.png")

# Of wntr and owa-epanet only the EPANET libraries and one sample are used. They keep their places in their packages.
WNTR, OWA = package_folder("wntr"), package_folder("epanet")
ENGINES = [library_path(), *(OWA.glob("*epanet2.*") if OWA else ())]

UNUSED_MODULES = [
    *("wntr", "pandas", "scipy", "matplotlib", "networkx", "PIL", "lxml", "epanet"),
    *("setuptools", "pkg_resources", "pytest", "mypy", "tkinter", "sqlite3", "curses", "readline"),
    *("ssl", "_ssl", "_hashlib"),  # OPC UA has its own security, and hashlib algorithms of its own
    "asyncua.server.standard_address_space",  # 20 MB that only a server needs
    *("pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter"),
    *(f"PySide6.Qt{name}" for name in ("DBus", "Network", "Qml", "Quick", "Test", "UiTools")),
]
UNUSED_QT = re.compile(
    r"plugins/(egldeviceintegrations|generic|networkinformation|tls|xcbglintegrations|wayland-graphics[^/]*)/"
    r"|plugins/imageformats/(?!(lib)?q(svg|ico|jpeg)\.)"
    r"|plugins/platforms/(lib)?q(eglfs|linuxfb|minimal|vkkhr|vnc|direct2d)"
    r"|qgtk3|virtualkeyboard|opengl32sw|Qt6?(Egl|Network|Pdf|Qml|Quick|VirtualKeyboard)"
    r"|translations/(?!qtbase_|pumpplan_)"
)
# Linux desktops have their own X11, font and C++ libraries, and copies would clash with their drivers and settings.
# These few are often absent, or named differently from one distribution to the next.
CARRIED = re.compile(r"lib(python|ffi|bz2|xcb-(cursor|icccm|image|keysyms|render-util|util))")


def wanted(entry):
    name, source, _ = entry
    from_system = sys.platform == "linux" and re.match(r"(/usr)?/lib[^/]*/(?!python)", source)
    return not UNUSED_QT.search(Path(name).as_posix()) and (not from_system or CARRIED.match(os.path.basename(name)))


def modules(package):
    """All of them: commands and methods are imported only when they are asked for."""
    files = (STAGE / package).rglob("*.py")
    return [".".join(file.relative_to(STAGE).with_suffix("").parts).removesuffix(".__init__") for file in files]


def windows_version():
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, VERSION.split(".")[:3]), 0)
    texts = {"ProductName": "PumpPlan", "FileDescription": "PumpPlan", "ProductVersion": VERSION}
    table = info.StringTable("040904B0", [info.StringStruct(*item) for item in texts.items()])
    language = info.VarFileInfo([info.VarStruct("Translation", [0x0409, 1200])])
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([table]), language])


analysis = Analysis(
    [str(HERE / "entry.py")],
    pathex=[str(STAGE)],
    # holidays imports each country by name. Its translations are left out, as only the dates are used.
    hiddenimports=[*modules("pumpcore"), *modules("pumpplan"), *collect_submodules("holidays"), "_cffi_backend"],
    binaries=[(str(path), str(path.parent.relative_to(WNTR.parent))) for path in ENGINES],
    datas=[
        (str(STAGE / "pumpplan" / "data"), "pumpplan/data"),
        (str(STAGE / "pumpplan" / "docs"), "pumpplan/docs"),
        (str(WNTR / "library" / "networks" / "Net3.inp"), "wntr/library/networks"),
        *copy_metadata("moocore"),  # it reads its own version at import
        *copy_metadata("asyncua"),  # so do these
        *copy_metadata("holidays"),
    ],
    excludes=UNUSED_MODULES,
    module_collection_mode={
        "asyncua": "pyc",  # as separate files, which the LGPL lets a user replace
        "anyio": "py",  # without its source it imports all of itself, and with that ssl
    },
)
code = PYZ(analysis.pure)
binaries = list(filter(wanted, analysis.binaries))
notices = STAGE.with_name("third-party-licences.txt")
notices.write_text(licences.notices(name for name, _, _ in binaries if CARRIED.match(name)), encoding="utf-8")
datas = [*filter(wanted, analysis.datas), (f"pumpplan/data/{notices.name}", str(notices), "DATA")]


def program(name, **options):
    return EXE(code, analysis.scripts, exclude_binaries=True, name=name, upx=False, **options)


if sys.platform == "win32":
    # As with python and pythonw: one program for the terminal, and one that opens no console.
    programs = [
        program(name, console=console, icon=ICON, version=windows_version())
        for name, console in (("pumpplan", True), ("pumpplanw", False))
    ]
else:
    programs = [program("pumpplan", console=sys.platform == "linux")]

folder = COLLECT(*programs, binaries, datas, name="pumpplan", upx=False)

if sys.platform == "darwin":
    PROJECT_TYPE = "org.pumpplan.project"
    BUNDLE(
        folder,
        name="PumpPlan.app",
        icon=ICON,
        version=VERSION,
        bundle_identifier="org.pumpplan.PumpPlan",
        info_plist={
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {"CFBundleTypeName": "PumpPlan project", "CFBundleTypeRole": "Editor", "LSItemContentTypes": [PROJECT_TYPE]}
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": PROJECT_TYPE,
                    "UTTypeConformsTo": ["public.data"],
                    "UTTypeTagSpecification": {"public.filename-extension": ["pumpplan"]},
                }
            ],
        },
    )
