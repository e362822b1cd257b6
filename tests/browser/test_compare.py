from playwright.sync_api import expect

from tests.browser.driving import at_step, choose, serving, settled

LINK = (
    "Compare?generator=er&g_n=24&g_m=60"
    '&a={"method":"rules","strategy":"2:vertex-domination,small-edge"}&b={"method":"greedy"}'
)


def test_a_deep_link_on_a_cold_server_compares_and_opens_a_run(page):
    with serving() as cold:
        page.goto(f"{cold}/{LINK}")
        at_step(page, 0)
        expect(page.locator(".hs-lane-name")).to_have_text(["Custom strategy (A)", "Greedy (B)"])
        expect(page.locator(".st-key-about")).to_contain_text(
            "Greedy (B) finds the smallest answers. Only Custom strategy (A) proves a bound."
        )
        expect(page.get_by_role("row").filter(has_text="Greedy")).to_contain_text("proves nothing")
        expect(page.get_by_text("95% interval")).to_be_visible()
        expect(page.get_by_text("Likeliest chain: Fallback")).to_be_visible()
        expect(page.locator(".st-key-spread")).to_contain_text("optimum: ")
        expect(page.locator(".js-plotly-plot")).to_have_count(5)

        page.get_by_role("button", name="Where they part").click()
        at_step(page, 1)
        page.keyboard.press("End")
        expect(page.locator(".hs-only").first).to_be_visible()

        page.get_by_role("tab", name="Run B").click()
        choose(page, "Method", "El Ouali")
        expect(page.locator(".hs-lane-name").last).to_contain_text("El Ouali")
        expect(page.get_by_text("proves nothing")).to_have_count(0)
        settled(page)
        assert "lp-ouali" in page.url

        dot = page.locator(".st-key-spread .scatterlayer .trace").first.locator(".point").last
        dot.scroll_into_view_if_needed()
        dot.click(force=True)
        page.wait_for_url(lambda url: "Compare" not in url and "strategy=2" in url)
        assert "g_m=60" in page.url
        at_step(page, 0)
