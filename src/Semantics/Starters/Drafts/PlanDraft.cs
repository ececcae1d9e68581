using System.Globalization;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// The pipes of a first model and the question that it asks: a schedule where there is something to fit.
/// </summary>
/// <param name="facts">What the tables say of the mains.</param>
/// <param name="mains">Their imports.</param>
/// <param name="metres">Of all mains.</param>
/// <param name="breaksPerYear">0 without a log.</param>
/// <param name="currency">Of the assumed prices.</param>
internal sealed class PlanDraft(
    PipeFacts facts, IReadOnlyList<MainsDraft> mains, double metres, double breaksPerYear, string currency)
{
    private const double PricePerMetre = 500;

    /// <summary>Of the network, each year. Utilities renew from a half to one and a half percent.</summary>
    private const double RenewedShare = 0.01;

    /// <summary>A small network's share would not pay for one project.</summary>
    private const double LeastBudget = 100_000;

    /// <summary>Null without surveys.</summary>
    public GradeScheme? Grades { get; init; }

    /// <summary>Some layer says who is supplied or drained, so failures matter even without a log.</summary>
    public bool HasSupply { get; init; }

    /// <summary>The need for renewal follows from the mains' ages or grades, and their lengths.</summary>
    public bool Funds => (facts.NewestYear is not null || Grades is not null) && metres > 0;

    /// <summary>A plan needs a law too, which is fitted to a log or to surveys.</summary>
    public bool Plans => Funds && (HasLaws || Grades is not null);

    public bool GoesByGrade => Plans && !HasLaws;

    private bool HasLaws => facts.NewestYear is not null && metres > 0 && breaksPerYear > 0;

    private bool Fails => !GoesByGrade || HasSupply || breaksPerYear > 0;

    public string Pipes(bool hasDurations) => Lines(
        Funds ? null : "// What is ASSUMED is not from your files. Put in your own before you rely on a result.",
        $"pipe {Materials.Base} {{",
        Grades is null ? null : "time_in_grade = fitted // to the surveys, for each material",
        HasLaws ? "lifetime = fitted // to the log, for each material" : Fails ? Rate() : null,
        (HasLaws && hasDurations) || !Fails ? null : "repair_time = 12 h // ASSUMED",
        Plans && Fails ? "repair_cost = repair_price" : null,
        Funds ? "replacement_cost = pipe_price\nservice_life = 80 yr // ASSUMED" : null,
        Plans && facts.Newest is { } pipe ? $"replace_with = {Quoting.Spell(pipe)} // GUESSED from new mains" : null,
        GoesByGrade ? "// reline_with = Liner // to weigh relining: declare that pipe, with a relining_cost" : null,
        facts.Materials.CodesOf(Materials.Base),
        "}",
        facts.Materials.Declarations().Any()
            ? "\n// One pipe for each material, GUESSED from its spellings. Give any its own figures in braces."
            : null,
        Lines([.. facts.Materials.Declarations()]));

    public string Prices(string? ofOutages) => Lines(
        "// These are ASSUMED, and the results rest on them. Put your own here, all in one currency.",
        Plans && Fails ? $"param repair_price = 8000 {currency} // one break, with its digging" : null,
        facts.HasDamage
            ? $"param {Criticality.Price} = 20000 {currency} // what a break of the most critical main costs besides"
            : null,
        $"param pipe_price = {PricePerMetre} {currency}/m // a new main, laid",
        Plans ? $"param project_price = 15000 {currency} // setting up one site" : null,
        ofOutages,
        $"param yearly_budget = {Budget()} {currency}/yr"
            + (Budget() > LeastBudget ? $" // renews about {100 * RenewedShare}% of the mains" : ""));

    public string? Assumptions(string? ofOutages) => ofOutages is null && facts.Covariates is [] ? null : Lines(
        "assume {",
        ofOutages,
        facts.Covariates is []
            ? null
            : $"covariates = [{string.Join(", ", facts.Covariates.Select(Comments.Quote))}] "
                + "// each counts only if it helps to foretell the log",
        "}");

    /// <param name="hasOutages">What a failure costs the customers is known.</param>
    /// <param name="hasSites">The mains have streets or blocks.</param>
    /// <param name="touch">It is known which mains meet. With neither, no short main could be in any project.</param>
    public string Strategy(bool hasOutages, bool hasSites, bool touch) => Lines(
        "strategy schedule {",
        "start = first_year",
        "horizon = 10 yr",
        "budget = yearly_budget",
        GoesByGrade ? "goal = condition // the least length in a bad grade for the budget"
            : hasOutages || facts.HasDamage
            ? "goal = risk // the least repairs, damage and outages for the budget; or `failures`, `outages` or `cost`"
            : "goal = failures // the fewest breaks for the budget; or `cost` to spend only what pays",
        "project_cost = project_price",
        hasSites || touch ? "min_project_length = 50 m" : null,
        hasSites ? "dig_again_after = 10 yr // ASSUMED: no street is dug twice within the plan" : null,
        "discount_rate = 3%",
        "}",
        "\n// import programme from \"plan.xlsx\" // your decisions on the projects of an earlier run");

    public string Funding() => $"funding {{ horizon = 50 yr{(Plans ? "" : "; budget = yearly_budget")} }}";

    private static string Lines(params string?[] lines) => string.Join('\n', lines.Where(line => line is [_, ..]));

    private static double Rounded(double value) =>
        double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private long Budget() => (long)Math.Max(LeastBudget, Rounded(RenewedShare * metres * PricePerMetre));

    private string Rate()
    {
        var unit = mains[0].HasLength ? "/km/yr" : "/yr";
        var exposure = mains[0].HasLength ? metres / 1000 : mains.Sum(draft => draft.Import.Rows.Count);
        return breaksPerYear > 0 && exposure > 0
            ? string.Create(CultureInfo.InvariantCulture, $"failure_rate = {Rounded(breaksPerYear / exposure)} {unit} ")
                + "// the log's mean; with lengths and years of laying, a law could be fitted and a plan made"
            : $"failure_rate = {(mains[0].HasLength ? "0.2" : "0.02")} {unit} // ASSUMED";
    }
}
