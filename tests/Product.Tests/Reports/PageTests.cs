using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace LangPipe.Product.Tests.Reports;

public class PageTests(Browser browser) : IClassFixture<Browser>
{
    private static readonly string Bwsn = $$"""
        assume { unsupplied = ignore }
        pipe Iron { failure_rate = 0.2 /km/yr; repair_time = 12 h }
        import epanet from "{{Repository.PublicData("epanet/BWSN_Network_2.inp").Replace('\\', '/')}}" : Iron {
          tanks = sources
        }
        """;

    [BrowserFact]
    public Task A_segment_shows_whom_it_cuts_off_and_what_to_close() => browser.Visit(Models.Zoned, async page =>
    {
        await page.GetByRole(AriaRole.Table, new() { Name = "Segments that matter most" }).GetByText("spur")
            .ClickAsync();

        await Expect(page.Locator("#panel h3")).ToContainTextAsync("spur");
        await Expect(page.Locator("#panel .place")).ToHaveTextAsync(["Z2", "gate", "tap", "school", "farm"]);

        await page.Find("z3");
        await Expect(page.Locator("#panel .place")).ToHaveTextAsync(["tap", "farm"]);

        await page.Find("shop");
        await Expect(page.Locator("#panel .place")).ToHaveTextAsync(["trunk"]);
    });

    [BrowserFact]
    public Task The_map_answers_to_the_mouse() => browser.Visit(Models.Line, async page =>
    {
        var map = page.Locator("canvas");
        await map.ScrollIntoViewIfNeededAsync();
        var box = (await map.BoundingBoxAsync())!;

        // The trunk is the foot of a square that fills the height but for a margin.
        var (x, y) = (box.X + (box.Width / 2), box.Y + box.Height - 44);
        await page.Mouse.ClickAsync(x, y);
        await Expect(page.Locator("#panel .place")).ToHaveTextAsync(["shop", "school"]);

        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x, y - 100);
        await page.Mouse.UpAsync();
        await page.Mouse.ClickAsync(x, y);
        await Expect(page.Locator("#panel h3")).ToHaveCountAsync(0);
        await page.Mouse.ClickAsync(x, y - 100);
        await Expect(page.Locator("#panel h3")).ToContainTextAsync("trunk");

        await page.Repaints(() => page.Mouse.WheelAsync(0, -200));
        await page.Repaints(() => page.GetByText("Unavailability").First.ClickAsync());
        await Expect(page.Locator("#legend")).ToContainTextAsync("0.0199");
    });

    [BrowserFact]
    public Task The_legend_accounts_for_every_segment() => browser.Visit(
        Models.Line.Replace("trunk : Iron", "trunk : Iron { cycle = 20 yr }"),
        page => Expect(page.Locator("#legend > .keyed span")).ToHaveTextAsync(["20", "not replaced"]));

    [BrowserFact]
    public Task The_map_answers_to_the_keyboard() => browser.Visit(Models.Line, async page =>
    {
        await page.Locator("#find input").FocusAsync();
        await page.Keyboard.PressAsync("Tab");
        var whole = await page.Picture();

        foreach (var key in new[] { "ArrowRight", "+", "Enter" })
        {
            await page.Repaints(() => page.Keyboard.PressAsync(key));
        }

        await Expect(page.Locator("#panel h3")).ToContainTextAsync("spur");
        await page.Keyboard.PressAsync("Escape");
        await page.Repaints(() => page.Keyboard.PressAsync("0"));
        Assert.Equal(whole, await page.Picture());
    });

    [BrowserFact]
    public async Task Kept_numbers_sort_by_value()
    {
        using var folder = new TempFolder();
        var mains = folder.Write("mains.csv", "id,depth\na,1.5\nb,-3\nc,1.25\nd,\ne,-20\n").Replace('\\', '/');
        var model = $$"""
            pipe Main { failure_rate = 1 /km/yr }
            import segments from "{{mains}}" : Main { name = column("id"); length = 100 m; keep = ["depth"] }
            """;

        await browser.Visit(model, async page =>
        {
            var heading = page.GetByRole(AriaRole.Button, new() { Name = "depth" });
            var view = page.Locator(".view", new() { Has = heading }).First;
            await view.Locator(heading).ClickAsync();
            await Expect(view.Locator("td:first-child")).ToHaveTextAsync(["a", "c", "b", "e", "d"]);
        });
    }

    [BrowserFact]
    public Task Tables_sort_by_value_and_search_every_row() => browser.Visit(Models.Grid(6), async page =>
    {
        var view =
            page.Locator(".view", new() { Has = page.GetByLabel("Worst-served receivers", new() { Exact = true }) });
        var names = view.Locator("td:first-child");
        await Expect(names).ToHaveCountAsync(10);
        await Expect(names.First).ToHaveTextAsync("n35");

        await view.GetByRole(AriaRole.Button, new() { Name = "Receiver" }).PressAsync("Enter");
        await Expect(names.Nth(1)).ToHaveTextAsync("n2");
        await view.GetByRole(AriaRole.Button, new() { NameRegex = new("^Unavailability") }).ClickAsync();
        await Expect(names.First).ToHaveTextAsync("n35");

        await view.GetByText("Show more").ClickAsync();
        await Expect(names).ToHaveCountAsync(35);
        await view.GetByRole(AriaRole.Searchbox).FillAsync("N27");
        await Expect(names).ToHaveTextAsync(["n27"]);
    });

    [BrowserFact]
    public Task A_name_stays_text()
    {
        const string name = "</script><!--<img src=x onerror=alert(1)>&amp;";
        var model = File.ReadAllText(Repository.PathOf("examples/network-summer.pnet"))
            .Replace("line1", $"\"{name}\"").Replace("Five-segment network, summer works", "</title>" + name);
        return browser.Visit(model, async page =>
        {
            await page.Find("onerror");

            await Expect(page.Locator("#panel h3")).ToContainTextAsync(name);
            await Expect(page.Locator("h1")).ToHaveTextAsync("</title>" + name);
            await Expect(page.Locator("figure svg").First).ToBeVisibleAsync();
            await Expect(page.Locator("img")).ToHaveCountAsync(0);
        });
    }

    [BrowserFact]
    public Task Without_its_script_the_page_still_has_the_answer_and_the_tables() => browser.Visit(
        Models.Line,
        async page =>
        {
            Assert.Contains("It costs 409 EUR a year", await page.Locator("header").InnerTextAsync());
            Assert.Contains("school", await page.Locator("table").First.InnerTextAsync());
        },
        hasScript: false);

    [BrowserFact]
    public Task On_paper_and_on_a_phone_nothing_runs_off_the_page() => browser.Visit(Models.Zoned, async page =>
    {
        const string overflow = "document.documentElement.scrollWidth - innerWidth";
        await page.SetViewportSizeAsync(380, 800);
        Assert.True(await page.EvaluateAsync<int>(overflow) <= 0);

        await page.SetViewportSizeAsync(688, 1000);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.True(await page.EvaluateAsync<int>(overflow) <= 0);
        await Expect(page.Locator("canvas")).ToBeVisibleAsync();
        await Expect(page.Locator(".zoom")).ToBeHiddenAsync();
    });

    [BrowserFact(NeedsSharedData = true)]
    [Trait("Speed", "Slow")]
    public Task A_city_is_under_ten_megabytes_and_keeps_its_document_small() => browser.Visit(Bwsn, async page =>
    {
        Assert.InRange(new FileInfo(new Uri(page.Url).LocalPath).Length, 0, 10_000_000);
        Assert.InRange(await page.Locator("*").CountAsync(), 0, 2000);

        await page.Repaints(() => page.Locator("#zoom-in").ClickAsync());
        await page.Find("LINK-7355");
        await Expect(page.Locator("#panel")).ToContainTextAsync("receivers:");
    });
}
