"""Made-up StreamStats reports, laid out as its exporter writes them."""

AEP_PCT = {2: "50", 5: "20", 10: "10", 25: "4", 50: "2", 100: "1", 200: "0.5", 500: "0.2"}
FLOWS_CFS = {2: 612, 5: 1030, 10: 1350, 25: 1800, 50: 2170, 100: 2560, 200: 2980, 500: 3590}
LOW_FLOWS = (
    "Low-Flow Statistics Disclaimers,Low Flow Region 1\n"
    "These low flows are of no concern to a flood.\n"
    "Low-Flow Statistics Flow Report,Low Flow Region 1\n"
    '"Statistic","Value","Unit"\r\n"7 Day 10 Year Low Flow","0.42","ft^3/s"\r\n"100 Year Peak Flood","9","ft^3/s"\n'
)


def peak_flows(region="Peak Region 2", flows=None, unit="ft^3/s", name=lambda t: f"{AEP_PCT[t]}-percent AEP flood"):
    rows = [f'"{name(years)}","{cfs}","{unit}","10","99999","35.2"' for years, cfs in (flows or FLOWS_CFS).items()]
    legend = '"PIl: Prediction Interval-Lower, PIu: Prediction Interval-Upper, ASEp: Average Standard Error"'
    table = "\r\n".join(['"Statistic","Value","Unit","PIl","PIu","ASEp"', *rows])
    return f"Peak-Flow Statistics Flow Report,{region}\n{legend}\n{table}\n"


def report(*sections):
    opening = (
        "StreamStats Output Report\n\nState/Region ID,AL\nWorkspace ID,AL20260101000000000000\n"
        "Latitude,32.5425\nLongitude,-87.6745\nTime,1/1/2026 9:00:00 AM\n\nBasin Characteristics\n"
        '"Parameter Code","Parameter Description","Value","Unit"\r\n'
        '"DRNAREA","Area that drains to a point on a stream","8.42","square miles"\n'
    )
    closing = "USGS Data Disclaimer: made-up words that close every report.\nApplication Version: 4.29.0\n"
    return "\n".join([opening, *(sections or [peak_flows()]), closing]).encode()
