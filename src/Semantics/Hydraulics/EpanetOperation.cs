using LangPipe.Data.Networks;
using LangPipe.Model.Hydraulics;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Messages;
using Inp = LangPipe.Data.Networks.Epanet;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>How an EPANET file runs its network: its times, patterns, controls and rules.</summary>
/// <param name="file">The file.</param>
/// <param name="diagnostics">For what cannot be taken.</param>
/// <param name="pointOf">The solver's index of a node.</param>
/// <param name="linkOf">The solver's index of a link.</param>
/// <param name="isFixed">Whether the model itself opens or closes a link, so that nothing else may.</param>
internal sealed class EpanetOperation(
    EpanetFile file,
    DiagnosticBag diagnostics,
    Func<Inp.EpanetNode, int> pointOf,
    Func<Inp.EpanetLink, int> linkOf,
    Func<Inp.EpanetLink, bool> isFixed)
{
    /// <summary>Any longer time is never reached, and this one leaves room for sums in an int.</summary>
    private const int LongestTime = 10 * 365 * HydraulicTimes.Day;

    public HydraulicNetwork AddTo(HydraulicNetwork network)
    {
        var (model, times) = (file.Model, file.Model.Times);
        return network with
        {
            Patterns = [.. model.Patterns.Select(pattern => pattern.Factors.ToArray())],
            Controls = [.. model.Controls.Where(control => !isFixed(control.Action.Link)).Select(ControlOf)],
            Rules = [.. model.Rules.Select(RuleOf)],
            EmitterExponent = model.Options.EmitterExponent,
            Times = new HydraulicTimes
            {
                Step = Seconds(times.HydraulicStep),
                PatternStep = Seconds(times.PatternStep),
                PatternStart = Seconds(times.PatternStart),
                RuleStep = Seconds(times.RuleStep),
                StartClock = Seconds(times.StartClockTime),
            },
        };
    }

    private static int Seconds(long time) => (int)Math.Min(time, LongestTime);

    private static Relation RelationOf(Inp.Relation relation) => relation switch
    {
        Inp.Relation.Equal => Relation.Equal,
        Inp.Relation.NotEqual => Relation.Unequal,
        Inp.Relation.AtMost => Relation.AtMost,
        Inp.Relation.AtLeast => Relation.AtLeast,
        Inp.Relation.Below => Relation.Below,
        _ => Relation.Above,
    };

    private Control ControlOf(Inp.Control control) => new(
        linkOf(control.Action.Link),
        EpanetParts.SettingOf(control.Action.Link, control.Action.State),
        control.Trigger switch
        {
            Inp.Trigger.Below => Trigger.HeadBelow,
            Inp.Trigger.Above => Trigger.HeadAbove,
            Inp.Trigger.Time => Trigger.Time,
            _ => Trigger.ClockTime,
        },
        control.Value + (control.Node?.Elevation ?? 0),
        control.Node is null ? -1 : pointOf(control.Node));

    private Rule RuleOf(Inp.Rule rule)
    {
        var clauses = new List<Premise[]>();
        foreach (var premise in rule.Premises)
        {
            if (premise is { Variable: Inp.RuleVariable.FillTime or Inp.RuleVariable.DrainTime, Node.Tank: null })
            {
                diagnostics.Add(HydraulicErrors.Unsound(
                    file.Locate(rule.Place),
                    $"this rule asks when `{premise.Node.Id}` fills or drains, and that is no tank",
                    "name a tank"));
            }

            if (premise.IsOr && clauses.Count > 0)
            {
                clauses[^1] = [.. clauses[^1], PremiseOf(premise)];
            }
            else
            {
                clauses.Add([PremiseOf(premise)]);
            }
        }

        return new Rule([.. clauses], ChangesOf(rule.Then), ChangesOf(rule.Else), rule.Priority);
    }

    private LinkChange[] ChangesOf(List<Inp.LinkAction> actions) =>
    [
        .. actions.Where(action => !isFixed(action.Link)).Select(action => new LinkChange(
            linkOf(action.Link),
            EpanetParts.SettingOf(action.Link, action.State),
            OnlyOpens: action is { Link.Kind: LinkKind.Pump, IsByWord: true, State.Status: Inp.LinkStatus.Open })),
    ];

    private Premise PremiseOf(Inp.Premise premise)
    {
        var subject = premise.Node is { } node ? pointOf(node) : premise.Link is { } link ? linkOf(link) : -1;
        var (observable, value) = premise.Variable switch
        {
            Inp.RuleVariable.Demand => (subject < 0 ? Observable.TotalDemand : Observable.Demand, premise.Value),
            Inp.RuleVariable.Head => (Observable.Head, premise.Value),
            Inp.RuleVariable.Level => (Observable.Head, premise.Value + premise.Node!.Elevation),
            Inp.RuleVariable.FillTime => (Observable.FillTime, premise.Value),
            Inp.RuleVariable.DrainTime => (Observable.DrainTime, premise.Value),
            Inp.RuleVariable.Flow => (Observable.Flow, premise.Value),
            Inp.RuleVariable.Setting => (Observable.Setting, premise.Value),
            Inp.RuleVariable.Time => (Observable.Time, premise.Value),
            Inp.RuleVariable.ClockTime => (Observable.ClockTime, premise.Value % HydraulicTimes.Day),
            _ => (Observable.Status, (double)(premise.Status switch
            {
                Inp.LinkStatus.Closed => LinkMode.Closed,
                Inp.LinkStatus.Active => LinkMode.Active,
                _ => LinkMode.Open,
            })),
        };
        return new Premise(observable, subject, RelationOf(premise.Relation), value);
    }
}
