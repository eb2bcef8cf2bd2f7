"""A name that runs from right to left leaves the text beside it in one piece, and in its place."""
# ruff: noqa: RUF001

from playwright.sync_api import expect

from tests.browser.steps import see_routes

STOPS = """id,type,name,address,phone,x,y,demand
yard,depot,מחסן,1 Port Road,,0,0,0
a,,מאפיית כהן,12 Herzl Street,03 555 0101,3,4,4
b,,مخبز النور,45 شارع النيل,03 555 0102,6,1,4
חנות,,Shop,7 Allenby Street,,2,7,400
""".encode()
FLEET = "id,count,capacity\nמשאית,1,10\n".encode()
LEFT_EDGES = """(root, pieces) => {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT), nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    return pieces.map((piece) => {
        const node = nodes.find((node) => node.data.includes(piece)), range = new Range();
        range.setStart(node, node.data.indexOf(piece));
        range.setEnd(node, node.data.indexOf(piece) + piece.length);
        return range.getBoundingClientRect().left;
    });
}"""


def assert_left_to_right(element, *pieces):
    edges = element.evaluate(LEFT_EDGES, pieces)
    assert edges == sorted(edges), dict(zip(pieces, edges, strict=True))


def test_sheets_tables_labels_and_lists(visitor, new_page):
    instance = visitor.post(f"{visitor.upload('/', {'משלוחים.csv': STOPS, 'fleet.csv': FLEET})}/make")
    run = visitor.post(instance, iterations=100, serve_what_fits="on")
    visitor.until(run, lambda run: not run["active"])
    visitor.post(f"{run}/rename", name="24 May")

    page = new_page(f"{run}/download/html")
    assert_left_to_right(page.locator("td", has_text="Herzl"), "מאפיית", "12", "Herzl")
    # In Arabic the house number comes first, which is on the right of its street.
    assert_left_to_right(page.locator("td", has_text="مخبز"), "مخبز", "شارع", "45")

    page.goto("/")
    assert_left_to_right(page.locator("td.name", has_text="24 May"), "משלוחים", "24", "May")

    page.goto(run)
    page.locator("#routes tbody tr").click()
    assert_left_to_right(page.locator("#stops-note"), "משאית", "2", "stops")
    expect(page).to_have_title("\u2068משלוחים\u2069, 24 May · Routefront")
    see_routes(page)
    label = page.locator("#map .hovertext", has_text="شارع")
    page.locator("#map").evaluate(
        """map => map.data.forEach((trace, curveNumber) => {
            const pointNumber = trace.nodes?.indexOf(2) ?? -1;
            if (pointNumber >= 0 && trace.hovertext) Plotly.Fx.hover(map, [{curveNumber, pointNumber}]);
        })"""
    )
    assert_left_to_right(label, "Address", "شارع", "45")
