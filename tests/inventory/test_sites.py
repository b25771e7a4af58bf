import scour_core


def test_a_sites_problem_names_its_own_file_and_row(tmp_path):
    (tmp_path / "bridges.csv").write_text("bridge_id,item_113,length_ft\nA1,5,40\nB2,5,40\n")
    (tmp_path / "sites.csv").write_text(
        "bridge_id,q100_cfs,channel_width_ft,bank_height_ft,floodplain_width_ft\nB2,900,20,5,0\n"
    )
    problems = scour_core.load(tmp_path / "bridges.csv", sites=tmp_path / "sites.csv").problems
    (problem,) = problems[problems["column"] == "channel_slope"].itertuples()
    assert (problem.file, problem.row) == ("sites.csv", 2)
