"""A visitor's uploaded files and how to read them. They outlast a change of page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from kpcore.files.options import PER_FILE
from kpcore.files.raw.content import Source
from kpcore.files.raw.unpacking import from_bytes


@dataclass(frozen=True, eq=False)
class Upload:
    name: str
    data: bytes

    def source(self) -> Source:
        return from_bytes(self.name, self.data)


def told_apart(files: Sequence[Any]) -> list[Upload]:
    """An uploader's files. Two with one name are numbered."""
    names = [file.name for file in files]
    return [
        Upload(f"{index + 1}-{name}" if names.count(name) > 1 else name, file.getvalue())
        for index, (name, file) in enumerate(zip(names, files, strict=True))
    ]


@dataclass
class Uploads:
    files: dict[str, Upload] = field(default_factory=dict)
    by_file: dict[str, dict[str, Any]] = field(default_factory=dict)  # input options
    shared: dict[str, Any] = field(default_factory=dict)
    attempted: object = None  # the files and options last read
    problem: str | None = None
    proposal: tuple[str, ...] = ()  # the likeliest columns, if the problem is which to read
    edition: int = 0  # as in Workspace

    def key(self, name: str) -> str:
        return f"upload_{name}_{self.edition}"

    def is_at_fault(self, name: str) -> bool:
        return (self.problem or "").startswith(name)

    def add(self, uploads: Sequence[Upload]) -> None:
        """A file takes the place of one with its name, and keeps that one's settings."""
        for upload in uploads:
            self.files[upload.name] = upload
            self.by_file.setdefault(upload.name, {})
        self.edition += 1

    def remove(self, *names: str) -> None:
        for name in names:
            del self.files[name], self.by_file[name]
        self.shared.pop("rename_part", None)  # the parts may have gone with the file
        if not self.files:
            self.shared, self.attempted, self.problem = {}, None, None
        self.edition += 1

    def apply(self, options: Mapping[str, Any], file: str | None = None) -> None:
        """Set input options: for one file where they can differ by file, and else for all."""
        # A sheet or an archive's member is named after the upload that holds it.
        owners = [name for name in self.files if file is None or file.startswith(name)]
        for owner in [file] if file in self.files else owners:
            self.by_file[owner] |= {key: options[key] for key in PER_FILE if key in options}
        options = {key: value for key, value in options.items() if key not in PER_FILE}
        earlier, later = (each.get("rename_part", {}) for each in (self.shared, options))
        renames = {old: later.get(new, new) for old, new in earlier.items()} | later
        self.shared |= {**options, "rename_part": renames}
        if options.get("general"):
            self.shared["two_mode"] = False
        self.edition += 1

    def options(self) -> dict[str, Any]:
        """As `kpcore.read` takes them."""
        options = {name: value for name, value in self.shared.items() if value}
        for file, settings in self.by_file.items():
            for name, value in settings.items():
                if value is not None:
                    options.setdefault(name, {})[file] = value
        return options
