import pytest

import scour_core
from scour_core import InputError
from scour_core.planning.scenario import flood

BRIDGES = """bridge_id,state,county,owner,item_113,adt,latitude,longitude
1,AL,Lee,State,2,900,32.6,-85.4
2,AL,Lee,County,3,many,32.6,-85.3
3,AL,Lee,County,8,50,32.6,-85.35
4,AL,Macon,County,3,lots,32.4,-85.7
5,GA,Macon,County,3,70,32.35,-84.05
"""
BENTS = "bridge_id,bent_id,kind,embedment_ft,scour_ft\n3,1,footing,9,2\n4,1,footing,9,deep\n77,1,footing,2,5\n"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scope")
    (folder / "bridges.csv").write_text(BRIDGES)
    (folder / "bents.csv").write_text(BENTS)
    return scour_core.screen(folder / "bridges.csv", folder / "bents.csv")


@pytest.mark.parametrize(
    ("county", "owner", "ids"),
    [
        ("Lee", "County", "2 3"),
        ("lee county", "02", "2 3"),
        ("081", None, "1 2 3"),
        ("01081", "state", "1"),
        ("Macon, GA", None, "5"),
        (None, "County", "2 3 4 5"),
    ],
)
def test_it_keeps_those_bridges_and_any_entered_that_might_be_theirs(results, county, owner, ids):
    bridges = results.within(county, owner).bridges
    assert bridges["bridge_id"].tolist() == [*ids.split(), "77"]
    assert sorted(bridges["priority"]) == list(range(1, len(bridges) + 1))


def test_bents_problems_and_scenarios_follow(results):
    ours = results.within("Lee", "County")
    assert ours.bents["bridge_id"].tolist() == ["3", "77"]
    assert {"many", "lots", "deep"} <= set(results.problems["value"])
    assert {"many", "lots", "deep"} & set(ours.problems["value"]) == {"many"}
    assert sorted(flood(ours, depth_ft=20).at_risk["priority"]) == [1, 2, 3]


@pytest.mark.parametrize(
    ("county", "owner", "message"),
    [
        ("Lea", None, "Choose from Lee, Macon"),
        ("Macon", None, '"Macon, AL"; "Macon, GA"'),
        ("Lee", "City", 'No bridge in Lee has the owner "City". Choose from County, State'),
    ],
)
def test_what_matches_nothing_or_too_much_is_refused(results, county, owner, message):
    with pytest.raises(InputError, match=message):
        results.within(county, owner)


def test_greenlee_county(shared):
    ours = scour_core.screen(shared / "samples" / "nbi" / "AZ19.txt", county="Greenlee", owner="County")
    assert sorted(ours.bridges["priority"]) == list(range(1, 25))
    assert len(ours.problems) < 10 < len(ours.inventory.problems)


def test_a_project_keeps_to_the_county_chosen_in_it(results, tmp_path):
    path = tmp_path / "lee.gpkg"
    scour_core.Project.create(path, results.inventory).remember("scope", {"county": "Lee", "owner": "County"})
    assert scour_core.screen(project=path).counts() == results.within("Lee", "County").counts()
    assert scour_core.screen(project=path, county="All").counts() == results.counts()
    assert scour_core.screen(project=path, county="Macon, GA").scope.state == "GA"
