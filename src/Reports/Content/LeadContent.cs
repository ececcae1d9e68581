using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The answer in a few sentences, for a reader who goes no further.</summary>
internal static class LeadContent
{
    public static void AddAnswer(ReportBuilder report, SolvedModel result)
    {
        if (result.Model.Strategy is ScheduleStrategy || result.Model.Segments is [])
        {
            return;
        }

        var spell = report.Spell;
        report.Say(Decision(result), Cost(result, spell), Service(result, spell), Culprit(result, spell));
    }

    private static string? Decision(SolvedModel result)
    {
        var model = result.Model;
        var replace = result.Policy.Replace;
        int[] renewed = [.. Enumerable.Range(0, replace.Length).Where(segment => replace[segment] > 0)];
        var failures =
            Spelling.Bare(Cell.Of(result.Summary.Failures ?? 0, result.Guarantees.OfRates), Quantity.PerYear);
        var outlook = failures == "1" ? "1 failure a year" : $"{failures} failures a year";
        if (renewed is [])
        {
            return result.IsOnlyGraded ? null
                : model.Strategy is null
                ? $"As it stands, the network has {outlook}."
                : $"Replace nothing. The network has {outlook}.";
        }

        var cycles = Array.ConvertAll(renewed, segment => result.Components.Cycle(segment)!.Value);
        var shortest = Digits.Of(cycles.Min(), Quantity.Years);
        var longest = Digits.Of(cycles.Max(), Quantity.Years);
        var every = (shortest, longest) switch
        {
            ("1", "1") => "year",
            _ => shortest == longest ? $"{longest} years" : $"{shortest} to {longest} years",
        };
        var what = renewed switch
        {
            [var only] => model.Network.Names[only],
            _ when renewed.Length == replace.Length => "each segment",
            _ => $"{Digits.Of(renewed.Length, Quantity.Count)} of the {Spelling.Count(replace.Length, "segment")}",
        };
        var verb = model.Strategy is null ? "The model replaces" : "Replace";
        var metres = Digits.Of(replace.Sum(), Quantity.MetresPerYear);
        return $"{verb} {metres} m of pipe a year, which renews {what} every {every}.";
    }

    private static string? Cost(SolvedModel result, Spelling spell)
    {
        var summary = result.Summary;
        if (summary.TotalCost is not (> 0 and var total))
        {
            return null;
        }

        var guarantee = result.Guarantees.OfCosts;
        var outages = result.Model.Harm.PricesBeyondReserve ? "outages beyond reserves" : "outages";
        (double? Cost, string For, Exactness Guarantee)[] parts =
        [
            (summary.ReplacementCost, "replacement", Exactness.Exact),
            (summary.RepairCost, "repairs", result.Guarantees.OfRates),
            (summary.DamageCost, "damage", result.Guarantees.OfRates),
            (summary.LossCost, "losses", Exactness.Exact),
            (summary.OutageCost - (summary.WorksCost ?? 0), outages, guarantee),
            (summary.WorksCost, "supply lost to works", result.Policy.GuaranteeOfTotals(Exactness.Exact)),
        ];
        parts = [.. parts.Where(part => part.Cost > 0)];
        var split = parts is [var only]
            ? $", all for {only.For}"
            : ": " + Spelling.Names([.. parts.Select(part =>
                $"{Spelling.Bare(Cell.Of(part.Cost, part.Guarantee), Quantity.Money)} for {part.For}")]);
        return $"It costs {spell.Amount(total, Quantity.Money, guarantee)} a year{split}.";
    }

    private static string? Service(SolvedModel result, Spelling spell)
    {
        var model = result.Model;
        var guarantee = result.Method.Guarantee;
        if (result.Customers is not { } customers)
        {
            return null;
        }

        var noun = NetworkContent.CustomerNoun(model);
        var worst = customers.WorstServed;
        var total = customers.TotalOutageHours(worst).Value;
        if (total == 0 && guarantee == Exactness.Exact)
        {
            return $"No failure cuts off any {noun}.";
        }

        var name = customers.Name(worst);
        var whom = customers.Count == 1 ? $"{noun} {name}" : $"the worst-served {noun}, {name},";
        var period = model.Assumptions.Season == 1 ? "year" : "season";
        var byFailures = customers.OutageHours(worst).Value;
        var available = spell.Amount(customers.Availability(worst).Value, Quantity.Availability, guarantee);
        var alone = Time(spell, byFailures, guarantee);
        return total > byFailures
            ? $"Works and failures cut off {whom} for {Time(spell, total, result.Guarantees.OfTotalOutage)} a "
                + $"{period}. Failures alone would take {alone} (availability {available})."
            : $"Failures cut off {whom} for {alone} a {period} (availability {available}).";
    }

    private static string Time(Spelling spell, double hours, Exactness guarantee) => hours is > 0.01 and < 1
        ? $"{Spelling.Bare(Cell.Of(60 * hours, guarantee), Quantity.Hours)} min"
        : spell.Amount(hours, Quantity.Hours, guarantee);

    /// <summary>By component, with each asset's share gathered on its first piece.</summary>
    private static double[] OnFirstPieces(double[] shares, Assets assets)
    {
        var gathered = (double[])shares.Clone();
        for (var asset = 0; asset < assets.Count; asset++)
        {
            Array.Clear(gathered, assets.FirstPiece(asset), assets.PieceCount(asset));
            gathered[assets.FirstPiece(asset)] = assets.Pieces(asset).Sum(piece => shares[piece]);
        }

        return gathered;
    }

    private static string? Culprit(SolvedModel result, Spelling spell)
    {
        if (result.Importance is not { ShareOfUndelivered: [_, _, ..] shares } importance || shares.Max() == 0)
        {
            return null;
        }

        var network = result.Model.Network;
        shares = network.Assets is { } assets ? OnFirstPieces(shares, assets) : shares;
        var worst = Array.IndexOf(shares, shares.Max());
        var share = spell.Amount(shares[worst], Quantity.Share, importance.Guarantee);
        var (kind, name) = network.Assets is not null && worst < network.SegmentCount
            ? ("asset", network.AssetName(worst))
            : (Spelling.Word(network.Kinds[worst]), network.Names[worst]);
        var isTied = shares.Count(other => other >= 0.999 * shares[worst]) > 1;
        return isTied
            ? $"Nothing causes more of the undelivered supply than {kind} {name}: {share}."
            : $"The largest cause of undelivered supply is {kind} {name}, with {share}.";
    }
}
