"""Accounts and API tokens on a public site."""

from playwright.sync_api import expect

from tests.browser.steps import button
from tests.support.servers.server import PublicServer
from tests.support.servers.visitor import PASSWORD


def test_the_operator_makes_the_first_account_adds_a_colleague_and_tries_the_api(new_page, tmp_path):
    def choose_password(page):
        for field in page.locator("[type=password]").all():
            field.fill(PASSWORD)
        button(page, "Save and sign in").click()

    with PublicServer(tmp_path, workers=0) as server:
        page = new_page(server.url + server.invitation)
        page.get_by_label("Name").fill("ada")
        choose_password(page)
        page.get_by_role("textbox", name="Name").fill("ben")
        button(page, "Add user").click()
        ben = new_page(page.locator("#invitation").input_value())
        choose_password(ben)
        ben.locator("summary", has_text="ben").click()
        button(ben, "Sign out").click()

        ben.goto(f"{server.url}/api/docs")
        ben.get_by_label("Username").fill("ben")
        ben.get_by_label("Password").fill(PASSWORD)
        button(ben, "Sign in").click()
        expect(ben.get_by_text("Start a run")).to_be_visible()
        for each in (page, ben):
            each.close()
