"""Builds the .NET libraries into the package. One wheel serves every system, as the tool's package does."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class LibrariesHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        package = Path(self.root)
        libraries = package / "src" / "quantumrail" / "_libraries"
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise RuntimeError("Building quantumrail needs the .NET 10 SDK and Node.js on PATH. A built wheel needs neither.")

        shutil.rmtree(libraries, ignore_errors=True)
        command = [dotnet, "publish", "Bridge", "--configuration=Release", f"--output={libraries}", "--disable-build-servers"]
        subprocess.run(command, cwd=package, check=True)
        for unused in [*libraries.glob("*.xml"), *libraries.glob("*.pdb")]:
            unused.unlink()
        for notice in ["LICENSE", "THIRD-PARTY-NOTICES.md"]:
            shutil.copy(package.parents[1] / notice, libraries)
