"""Documents to file, as PDFs on US Letter paper. Importing this package imports reportlab."""

from scour_core.export.pdf.bundle import file_names, reports_zip
from scour_core.export.pdf.layout.document import ReportDetails
from scour_core.export.pdf.plan import needs_plan, plan_of_action
from scour_core.export.pdf.report import bridge_report
from scour_core.export.pdf.summary import county_summary
from scour_core.export.pdf.survey_sheet import field_sheet

__all__ = [
    "ReportDetails",
    "bridge_report",
    "county_summary",
    "field_sheet",
    "file_names",
    "needs_plan",
    "plan_of_action",
    "reports_zip",
]
