using System.Text.Json;

namespace LangPipe.Product.Tests.Planning;

public sealed class FitCommandTests : IDisposable
{
    private const string Register = """
        assume { year = 2020; ageing = year_mean }
        segment a : "cast ""A"" iron" { length = 2 km; installed = 1990 }
        import failures from "log.csv" {
          segment = column("id"); date = column("day"); duration = column("hours", h)
          observed_from = 2000; observed_to = 2019
        }

        """;

    private const string Fitted = Register + """pipe "cast ""A"" iron" { lifetime = fitted }""";

    private readonly TempFolder folder = new();

    public FitCommandTests() => Log(1999, 2011, 2015, 2017, 2018, 2018, 2019, 2019);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_pasted_declaration_gives_what_fitted_gives()
    {
        var text = Langpipe.In(folder, Fitted, "fit").Succeeded().Output;
        var pasted = text[text.IndexOf("  pipe \"", StringComparison.Ordinal)..(text.LastIndexOf('}') + 1)];

        var (fitted, declared) = (Run(Fitted), Run(Register + pasted));

        Near.Equal(fitted.Number("summary.failures_per_yr"), declared.Number("summary.failures_per_yr"), 1e-3);
        Near.Equal(8 / 8760.0 * 7 / 20, declared.Number("crews.load") * declared.Number("crews.count"), 1e-4);
    }

    [Fact]
    public void Few_failures_and_records_left_out_are_said_plainly()
    {
        Log(1999, 2011, 2015);

        var text = Langpipe.In(folder, Fitted, "fit").Flat();

        Assert.Contains("has 2 failures, too few to show how age matters", text);
        Assert.Contains("leaves out 1 logged failure: 1 outside 2000 to 2019", text);
        Assert.Contains("failure_rate = 0.05 /km/yr", text);
    }

    [Fact]
    public void A_steep_fit_is_not_carried_past_the_log_in_silence() =>
        Assert.Contains(
            "Note: The log says little of cast \"A\" iron past 29 years of age", Langpipe.In(folder, Fitted).Flat());

    [Fact]
    public void Nor_is_a_stationary_cycle()
    {
        var model = Fitted.Replace("fitted", "fitted; repair_cost = 1 USD; replacement_cost = 900 USD/m");

        Assert.Contains("rest on the fitted curve", Langpipe.In(folder, model + "\nstrategy stationary").Flat());
    }

    [Fact]
    public void A_stationary_strategy_reports_the_record_factor_of_what_it_never_replaces()
    {
        Log([.. Enumerable.Range(2005, 12)]);

        var json = Run(Register + """
            pipe "cast ""A"" iron" { failure_rate = 0.1 /km/yr; repair_cost = 1 USD; replacement_cost = 1 USD/m }
            segment b : "cast ""A"" iron" { length = 2 km; installed = 1990 }
            strategy stationary
            """);

        var kappa = json.Number("fit.kappa");
        Near.Equal((kappa + 12) / (kappa + 4), json.Number("segments.a.record_factor"));
        Near.Equal(0.2 * (kappa + 12) / (kappa + 4), json.Number("segments.a.failures_per_yr"));
    }

    [Fact]
    public void A_declared_law_far_from_the_log_draws_a_warning() => Assert.Contains(
        "expects 200 failures in 2000 to 2019, and the log has 7",
        Langpipe.In(folder, Register + """pipe "cast ""A"" iron" { failure_rate = 5 /km/yr }""").Flat());

    [Fact]
    public void Wrong_calls_and_models_get_their_own_exit_codes()
    {
        var noLog = Langpipe.On("segment a { failure_rate = 1 /yr }", "fit");
        var tooLate = Langpipe.In(folder, Fitted, "fit", "--holdout", "2030");

        Assert.Equal((1, "PN0801"), (noLog.Exit, noLog.Codes.Single()));
        Assert.Equal((3, "PN0805"), (tooLate.Exit, tooLate.Codes.Last()));
        Assert.Equal(2, Langpipe.In(folder, Fitted, "fit", "--holdout", "soon").Exit);
    }

    private JsonElement Run(string model) =>
        Langpipe.In(folder, model, "run", "--format", "json").Json;

    private void Log(params int[] years) =>
        folder.Write(
            "log.csv",
            "id,day,hours\n" + string.Concat(years.Select((year, index) => $"a,{year}-03-{10 + index},8\n")));
}
