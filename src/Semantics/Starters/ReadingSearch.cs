using LangPipe.Semantics.Imports.Surveys;
using LangPipe.Semantics.Starters.Drafts;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters;

/// <summary>
/// Compiles a draft and sets it against what is usual. Where it is not, the next way of reading that part is tried, and
/// is taken if it mends that and spoils nothing else.
/// </summary>
internal sealed class ReadingSearch(
    Casting layers, MainsIndex mains, EpanetDraft? epanet, StarterText text, StarterOptions options)
{
    private readonly List<string> changes = [];

    public StarterModel Best(IEnumerable<LayerUse> passedOver, IEnumerable<string> doubts)
    {
        var best = Attempt(new Reading());
        best = best.Tried.Errors is [] ? best : Mended(best);
        foreach (var part in Enum.GetValues<Suspect>())
        {
            var finding = Array.Find(best.Tried.Findings, finding => finding.Suspect == part).Warning;
            for (var next = finding is null ? null : best.Reading.Next(part); next is not null; next = next.Next(part))
            {
                var other = Attempt(next);
                if (other.Tried is { Errors: [], Findings: var left } && left.Length < best.Tried.Findings.Length)
                {
                    changes.Add($"As first read, {finding!.Message}. So {Change(part)}.");
                    best = other;
                    break;
                }
            }
        }

        if (epanet is not null && best.Tried.Compilation.Model is { Hydraulics: null })
        {
            changes.Add($"The hydraulics of {epanet.Import.Layer.Label} cannot be solved, so supply goes by paths.");
        }

        var model = best.Trial.Compilation.Model;
        if (best.Tried.Compilation.Model is { Unsupplied: [_, ..] cutOff } whole
            && !Array.Exists(best.Tried.Findings, finding => finding.Suspect == Suspect.Joins))
        {
            changes.Add($"Closed or missing links cut off {cutOff.Length:N0} of "
                + $"{cutOff.Length + whole.Customers.Length:N0} {(mains.IsSewer ? "inflows" : "customers")}, "
                + "which do not count. `check` lists them.");
        }

        return text.Finish(
            best.Tried with { Body = best.Tried.Body + ReinforceDraft.Write(model, options.Currency) },
            [.. best.Draft.Uses(model), .. passedOver],
            [.. changes, .. doubts, .. layers.Doubts, .. best.Draft.Doubts(model)]);
    }

    private string Change(Suspect part) => part switch
    {
        Suspect.Lengths => "the lengths are read in another way",
        Suspect.Log => "breaks are tied by their places, or from farther off",
        Suspect.Joins when mains.IsSewer => "the sewers are joined more freely, and drain either way or where they end",
        Suspect.Joins => "the mains are joined by their lines, or across wider gaps",
        _ => "no valves are used, and each main is taken to be shut off alone, which understates outages. "
            + "`--valves` keeps them",
    };

    /// <summary>
    /// Nobody may be supplied as the mains were joined. Else a layer that was only guessed to belong goes.
    /// </summary>
    private Candidate Mended(Candidate first)
    {
        for (var next = first.Reading.Next(Suspect.Joins); next is not null; next = next.Next(Suspect.Joins))
        {
            if (Attempt(next) is { Tried.Errors: [] } other)
            {
                changes.Add($"As first read, {first.Tried.Errors[0].Message}. So {Change(Suspect.Joins)}.");
                return other;
            }
        }

        var folder = Path.GetDirectoryName(text.Path) ?? "";
        var faulty = (
            from layer in layers.Layers
            where !layers.IsGiven(layer) && !mains.Layers.Exists(main => main.Path == layer.Path)
                && layers.WhyNot(layer) is null
            let error = Array.Find(first.Tried.Errors, error => error.Location.Path == Path.Combine(folder, layer.Path))
            where error is not null
            select (Layer: layer, Error: error)).ToList();
        faulty.ForEach(one => layers.Drop(one.Layer, $"in line {one.Error.Location.Line}, {one.Error.Message}"));
        changes.AddRange(faulty.DistinctBy(one => one.Error).Select(one =>
            $"{one.Layer.File} is not used, for an error in line {one.Error.Location.Line}. "
                + StarterText.Sentence(one.Error)));
        return faulty is [] ? first : Attempt(new Reading());
    }

    private Candidate Attempt(Reading reading)
    {
        var draft = new NetworkStarter(layers, mains, epanet, reading, options);
        var trial = epanet is null
            ? text.Try(draft.Write(null))
            : text.TryHydraulics(draft.Write(null), options.Solves);
        var body = mains.IsSewer ? draft.Write(trial.Compilation.Model) : trial.Body;
        return new Candidate(reading, draft, trial, body == trial.Body ? trial : text.Try(body));
    }

    /// <param name="Reading">How the layers were read.</param>
    /// <param name="Draft">Their imports.</param>
    /// <param name="Trial">The draft before it was known where sewers end.</param>
    /// <param name="Tried">The draft as it would be saved.</param>
    private sealed record Candidate(Reading Reading, NetworkStarter Draft, TriedDraft Trial, TriedDraft Tried);
}
