using LangPipe.Cli.Lsp.Protocol;
using LangPipe.Language.Syntax;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;

namespace LangPipe.Cli.Lsp.Features;

/// <summary>The units that may follow a number, with the model's own currency.</summary>
internal sealed class UnitCandidates(string? currency)
{
    private readonly List<(string Name, Dimension Dimension)> single =
    [
        .. UnitNames.Fixed.Concat(currency is null ? ["EUR", "USD"] : [currency]).Select(name => (name, Unit.Named(name)!.Value.Dimension)),
    ];

    public IEnumerable<Candidate> Single() => single.Select(Offer);

    /// <summary>The simplest units of each dimension that a property takes; any unit where that is not known.</summary>
    public IEnumerable<Candidate> Fitting(PropertySpec? property) => property is null
        ? Single()
        : property.Types.Where(type => type.Kind == DataKind.Number).SelectMany(type => Simplest(type.Dimension))
            .OrderByDescending(unit => unit.Name == property.UsualUnit || unit.Name == unit.Dimension.BaseUnit(currency))
            .Select(Offer);

    private IEnumerable<(string Name, Dimension Dimension)> Simplest(Dimension wanted)
    {
        var rates = Divided([("", Dimension.None)]);
        IEnumerable<(string Name, Dimension Dimension)>[] forms =
            [single, rates, Divided(single.Where(unit => unit.Name != "%")), Divided(rates.Where(rate => rate.Dimension != Dimension.Rate))];
        return forms.Select(form => form.Where(unit => unit.Dimension == wanted)).FirstOrDefault(fitting => fitting.Any()) ?? [];
    }

    private IEnumerable<(string Name, Dimension Dimension)> Divided(IEnumerable<(string Name, Dimension Dimension)> units) =>
        units.SelectMany(_ => single.Where(below => below.Name != "%"), (above, below) => ($"{above.Name}/{below.Name}", above.Dimension / below.Dimension));

    private static Candidate Offer((string Name, Dimension Dimension) unit) => new(unit.Name, CompletionKind.Unit, unit.Dimension.Describe());
}
