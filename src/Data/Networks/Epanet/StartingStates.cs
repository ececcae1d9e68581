namespace LangPipe.Data.Networks.Epanet;

/// <summary>Which way each link passes water at time 0, once the controls that act then have done so.</summary>
internal static class StartingStates
{
    public static void Settle(EpanetModel model)
    {
        var states = new Dictionary<int, LinkState>();
        foreach (var control in model.Controls.Where(control => ActsAtStart(control, model.Times)))
        {
            states[control.Action.Link.Index] = control.Action.State;
        }

        foreach (var link in model.Links)
        {
            var isSet = states.TryGetValue(link.Index, out var state);
            link.Passage = PassageOf(link, isSet ? state : BeforeControls(link, model.Times));
            link.IsSwitched = link.SpeedPattern is { } speeds && Switches(speeds, link.Passage);
        }

        var later = model.Controls.Where(control => control is not { Trigger: Trigger.Time, Value: 0 })
            .Select(control => control.Action)
            .Concat(model.Rules.SelectMany(rule => rule.Then.Concat(rule.Else)));
        foreach (var (link, state) in later)
        {
            link.IsSwitched |= PassageOf(link, state) != link.Passage;
        }
    }

    private static bool Switches(Pattern speeds, Passage atStart) =>
        speeds.Factors.Exists(speed => speed > 0 == (atStart == Passage.Closed));

    private static LinkState BeforeControls(EpanetLink link, EpanetTimes times) =>
        link.SpeedPattern?.Factors is { } speeds
        && speeds[(int)(times.PatternStart / times.PatternStep % speeds.Count)] is var speed
            ? new LinkState(speed > 0 ? LinkStatus.Open : LinkStatus.Closed, speed)
            : link.Initial;

    // A junction's pressure is not known without a solve, and rules first act one step after the start.
    private static bool ActsAtStart(Control control, EpanetTimes times) => control.Trigger switch
    {
        Trigger.Time => control.Value == 0,
        Trigger.ClockTime => control.Value == times.StartClockTime,
        Trigger.Below => control.Node!.Tank?.InitialLevel <= control.Value,
        _ => control.Node!.Tank?.InitialLevel >= control.Value,
    };

    private static Passage PassageOf(EpanetLink link, LinkState state) => (link.ValveType, state) switch
    {
        (_, { Status: LinkStatus.Closed }) or ("PCV", { Setting: 0 }) => Passage.Closed,
        ("PRV" or "PSV", { Status: LinkStatus.Open }) => Passage.BothWays,

        // A flow control valve limits only the forward flow.
        ("FCV", { Setting: 0 }) => Passage.Backward,
        _ => link.UsualPassage,
    };
}
