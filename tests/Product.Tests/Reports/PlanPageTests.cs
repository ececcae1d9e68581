using System.Text.RegularExpressions;
using static Microsoft.Playwright.Assertions;

namespace LangPipe.Product.Tests.Reports;

/// <summary>The page answers what is asked of a plan, on a desktop and on a phone.</summary>
public class PlanPageTests(Browser browser) : IClassFixture<Browser>
{
    private static readonly string[] Streets =
        ["MILL ST", "MILL ST N", "St. Mary's Boulevard", "KING ST W", "Hauptstraße", "WEBER AVE", "Millers Close"];

    /// <summary>
    /// Streets of 400 m, 100 m apart. Street k fails 7 − k times a year, and each year's money renews two.
    /// </summary>
    private static readonly string Town = string.Join('\n', [
        "pipe Sound { failure_rate = 0 /yr; repair_time = 8 h; repair_cost = 1000 EUR; replacement_cost = 100 EUR/m }",
        "source works { x = 0 m; y = -100 m }",
        .. Streets.Select((street, k) => $$"""
            junction j{{k}} { x = 0 m; y = {{100 * k}} m }
            receiver homes{{k}} { x = 400 m; y = {{100 * k}} m; customers = {{10 + k}} }
            segment link{{k}} : Sound { length = 100 m }
            segment m{{k}} : Sound {
              length = 400 m; failure_rate = {{7 - k}} /yr; replace_with = Sound; site = "{{street}}"
            }
            connect {{(k == 0 ? "works" : $"j{k - 1}")}} -- link{{k}} -- j{{k}} -- m{{k}} -- homes{{k}}
            """),
        "strategy schedule { start = 2030; horizon = 2 yr; budget = 80000 EUR/yr; goal = failures }",
    ]);

    [BrowserFact]
    public Task The_programme_begins_within_the_first_screen() => browser.VisitOnBoth(Town, async page =>
    {
        await Expect(page.Locator(".programme tbody tr").First).ToBeInViewportAsync();
        Assert.True(await page.EvaluateAsync<int>("document.documentElement.scrollWidth - innerWidth") <= 0);
    });

    [BrowserFact]
    public Task A_street_is_found_however_it_is_abbreviated() => browser.VisitOnBoth(Town, async page =>
    {
        (string Query, string Street)[] asked =
        [
            ("Mill Street North", "MILL ST N"), ("n mill st.", "MILL ST N"), ("mill street", "MILL ST"),
            ("saint marys blvd", "St. Mary's Boulevard"), ("hauptstr.", "Hauptstraße"), ("Weber Avenue", "WEBER AVE"),
            ("weber", "WEBER AVE"), ("millers cl", "Millers Close"),
        ];
        foreach (var (query, street) in asked)
        {
            await page.Find(query);
            await Expect(page.Locator("#panel h3")).ToHaveTextAsync(street);
        }

        await page.Find("weber st");
        await Expect(page.Locator("#panel")).ToContainTextAsync("Nothing has that name.");
    });

    [BrowserFact]
    public Task A_street_is_marked_with_its_years_and_hides_no_other() => browser.VisitOnBoth(Town, async page =>
    {
        await page.Repaints(() => page.Find("MILL ST"));

        await Expect(page.Locator("#panel .lines p")).ToHaveTextAsync(["MILL ST2030", "m02030"]);
        await Expect(page.Locator("#panel .found")).ToContainTextAsync("MILL ST N");
    });

    [BrowserFact]
    public Task One_year_is_seen_alone_on_the_map_and_in_the_table() => browser.VisitOnBoth(Town, async page =>
    {
        var names = page.Locator(".programme td .place");
        await Expect(names).ToHaveTextAsync(["MILL ST", "MILL ST N"]);

        await page.Repaints(() => page.GetByLabel("Year on the map").SelectOptionAsync("2031"));

        await Expect(names).ToHaveTextAsync(["St. Mary's Boulevard", "KING ST W"]);
        await Expect(page.Locator(".opening h2")).ToHaveTextAsync("Programme for 2031");
        await Expect(page.Locator("#legend > .keyed"))
            .ToHaveTextAsync(["20312 projects", "not in that year12 segments"]);

        await page.GetByLabel("Year of the programme").SelectOptionAsync("2030");
        await Expect(page.Locator("#legend h3")).ToHaveTextAsync("Projects of 2030");
    });

    [BrowserFact]
    public Task A_pin_opens_its_project_within_sight() => browser.VisitOnBoth(Town, async page =>
    {
        await page.GetByLabel("Year on the map").SelectOptionAsync("2031");
        await page.Locator("canvas").EvaluateAsync("map => map.scrollIntoView({ block: 'end' })");
        var pin = await page.PlaceOnMap("2");

        await page.Choose(pin[0], pin[1]);

        await Expect(page.Locator("#panel h3")).ToHaveTextAsync("projectKING ST W");
        await Expect(page.Locator("#panel h3")).ToBeInViewportAsync();
    });

    [BrowserFact]
    public Task A_main_that_is_left_out_says_why_and_when() => browser.VisitOnBoth(Town, async page =>
    {
        await page.Find("Weber Avenue");
        await Expect(page.Locator("#panel .lines p")).ToHaveTextAsync(["m5turn ≈2032"]);
        await page.Locator("#panel .lines .place").ClickAsync();

        // It fails twice a year, and the two of 2031 four and five times.
        await Expect(page.Locator(".verdict")).ToHaveTextAsync("Not in the plan: it would do 44% as much for the "
            + "money as the projects of 2031; its turn would come in about 2032.");
        await Expect(page.Locator(".verdict")).ToBeInViewportAsync();
    });

    // Of 240 failures, four projects a year avoid 2 × 54 + 38, five 2 × 65 + 40, and six 2 × 75 + 39.
    [BrowserFact]
    public Task A_fifth_less_or_more_money_is_a_table_of_failures() => browser.VisitOnBoth(
        string.Join('\n', [
            "pipe Sound { failure_rate = 0 /yr; repair_cost = 9 EUR; replacement_cost = 100 EUR/m; length = 100 m }",
            .. Enumerable.Range(1, 15)
                .Select(k => $"segment s{k} : Sound {{ failure_rate = {k} /yr; replace_with = Sound }}"),
            "strategy schedule { start = 2030; horizon = 2 yr; budget = 50000 EUR/yr; goal = failures }",
        ]),
        page => Expect(page.GetByLabel("What the plan is worth").Last.Locator("td")).ToHaveTextAsync(
        [
            "A fifth less", "40,000", "94", "24 more", "28",
            "The plan", "50,000", "70", "", "15",
            "A fifth more", "60,000", "51", "19 fewer", "6",
        ]));

    [BrowserFact]
    public Task A_cell_of_the_risk_matrix_picks_its_mains() => browser.VisitOnBoth(
        string.Join('\n', [
            Town,
            .. Enumerable.Range(1, 12).Select(k =>
                $"junction k{k} {{ x = -{k}00 m; y = 0 m }}\nsegment x{k} : Sound {{ length = 100 m }}\n"
                + $"connect {(k == 1 ? "j0" : $"k{k - 1}")} -- x{k} -- k{k}"),
        ]),
        async page =>
        {
            var matrices = page.GetByLabel("Where the risk lies", new() { Exact = true });

            // Every street fails over twice a km and year, and the plan renews four of the seven.
            await page.Repaints(() => matrices.First.Locator("tbody tr").First.GetByText("2.8").ClickAsync());
            await Expect(page.Locator("#panel")).ToContainTextAsync("7 mains");

            await matrices.Nth(1).Locator("tbody tr").First.GetByText("1.2").ClickAsync();
            await Expect(page.Locator("#panel .lines .place")).ToHaveTextAsync(["m4", "m5", "m6"]);
            await Expect(page.Locator("#panel h3")).ToBeInViewportAsync();
        });

    [BrowserFact]
    public Task An_outage_counts_customers() => browser.VisitOnBoth(Town, async page =>
    {
        await page.Find("link5");

        await Expect(page.Locator("#panel")).ToContainTextAsync("cuts off 31 customers at 2 receivers");
    });

    [BrowserFact]
    public Task The_map_has_a_true_scale_and_names_its_streets() => browser.VisitOnBoth(Town, async page =>
    {
        var (south, north) = (await page.PlaceOnMap("Hauptstraße"), await page.PlaceOnMap("Millers Close"));
        var metres = int.Parse((await page.Locator("#scale").InnerTextAsync()).Split(' ')[0], null);
        var bar = (await page.Locator("#scale").BoundingBoxAsync())!;

        Assert.Equal((south[1] - north[1]) / 200, bar.Width / metres, 0.01);
    });

    [BrowserFact]
    public Task Among_hidden_markers_only_what_is_drawn_is_chosen() => browser.VisitOnBoth(Crowd(), async page =>
    {
        var map = (await page.Locator("canvas").BoundingBoxAsync())!;
        var apart = (Math.Min(map.Width, map.Height) - (2 * Math.Min(44, map.Width / 14))) / 19;

        // Each of these is the very place of a receiver.
        for (var step = 0.5f; step < 4; step++)
        {
            await page.Choose((map.Width / 2) + (step * apart), (map.Height / 2) - (step * apart));
            await Expect(page.Locator("#panel h3 small")).ToHaveTextAsync("segment");
            await Expect(page.Locator("#panel h3")).ToBeInViewportAsync();
            await page.GetByLabel("Let go").ClickAsync();
        }
    });

    [BrowserFact]
    public Task Under_hydraulics_the_panel_says_who_goes_short() => browser.VisitOnBoth(Twins(), async page =>
    {
        await page.Find("wide");
        await Expect(page.Locator("#panel")).ToContainTextAsync("Its outage leaves 40 customers at 1 receiver short");
        await Expect(page.Locator("#panel > .names .place").Last).ToHaveTextAsync("town");

        await page.Find("narrow");
        await Expect(page.Locator("#panel")).ToContainTextAsync("cuts off no receiver, and leaves none short");
    });

    [BrowserFact]
    public async Task On_the_map_of_a_shutdown_red_means_loss_and_the_valves_are_named()
    {
        foreach (var (main, isLoss) in new[] { ("narrow", false), ("wide", true) })
        {
            await browser.VisitOnBoth(
                Twins(),
                async page =>
                {
                    foreach (var layer in await page.Locator("#layers label").AllAsync())
                    {
                        await layer.ClickAsync();
                        var showsLoss = await layer.InnerTextAsync() != "Fall in pressure";
                        Assert.Equal(isLoss && showsLoss, await page.RedPixels() > 0);
                    }

                    Assert.Empty(new[] { $"{main}_in", $"{main}_out" }.Except(await page.TextsOnMap()));
                    await Expect(page.Locator("#legend")).ToContainTextAsync("valve to close");
                },
                "shutdown",
                main,
                "--for=8 h");
        }
    }

    [BrowserFact(NeedsPdfText = true)]
    public Task Printed_it_has_a_page_of_summary_every_first_project_and_a_page_of_map() => browser.Visit(
        string.Join('\n', [
            "pipe Sound { failure_rate = 0 /yr; repair_cost = 1000 EUR; replacement_cost = 1 EUR/m }",
            "source works { x = 0 m; y = 0 m }",
            .. Enumerable.Range(1, 90).Select(k => $$"""
                receiver r{{k}} { x = {{k}}0 m; y = 500 m }
                segment m{{k}} : Sound {
                  length = 9 m; failure_rate = {{k}} /yr; repair_time = 1 h; replace_with = Sound; site = "Lane {{k}}"
                }
                connect works -- m{{k}} -- r{{k}}
                """),
            "strategy schedule { start = 2030; horizon = 2 yr; discount_rate = 3% }",
        ]),
        async page =>
        {
            await Expect(page.Locator(".programme tbody tr:visible")).ToHaveCountAsync(10);

            var pages = Pdf.TextByPage(await page.PdfAsync(new() { Format = "A4" }));
            var programme = pages.Skip(1).TakeWhile(text => !text.StartsWith("Map", StringComparison.Ordinal)).ToList();

            Assert.Matches("(?s)In 2030, carry out 90 projects.*It assumes.*What the plan is worth", pages[0]);
            Assert.StartsWith("Programme for 2030", pages[1]);
            Assert.Equal(90, programme.Sum(text => Regex.Count(text, @"Lane \d+")));
            Assert.InRange(programme.Count, 2, 4);
            Assert.All(programme, text => Assert.Matches(@"No\. +Project", text));
            Assert.DoesNotContain("The plan by year", pages[1 + programme.Count]);
            await Expect(page.Locator("section").First).ToHaveClassAsync("opening");
        });

    /// <summary>A square of 20 × 20 receivers, too many to be drawn from afar.</summary>
    private static string Crowd() => Regex.Replace(Models.Grid(20), @"(?:source|receiver) n(\d+)", node =>
    {
        var (row, column) = Math.DivRem(int.Parse(node.Groups[1].Value, null), 20);
        return $"{node} {{ x = {100 * column} m; y = {100 * row} m }}";
    });

    /// <summary>The wide main alone can supply the town, and the narrow one cannot.</summary>
    private static string Twins() => """
        assume { supply = hydraulic; required_pressure = 20 m }
        pipe Iron { length = 1000 m; failure_rate = 1 /yr; repair_time = 8 h; roughness = 120 }
        source works { head = 50 m }
        receiver town { demand = 20 L/s; elevation = 0 m; customers = 40 }
        valve wide_in, wide_out, narrow_in, narrow_out
        segment wide : Iron { diameter = 300 mm }
        segment narrow : Iron { diameter = 50 mm }
        connect works -- wide_in -- wide -- wide_out -- town
        connect works -- narrow_in -- narrow -- narrow_out -- town
        """;
}
