"""The project file: one GeoPackage that holds an inventory, its settings and a dated record of what was changed."""

from scour_core.inventory.project.project import Project
from scour_core.inventory.project.storage.database import ConflictError
from scour_core.inventory.project.storage.schema import FORMAT_VERSION, is_project

__all__ = ["FORMAT_VERSION", "ConflictError", "Project", "is_project"]
