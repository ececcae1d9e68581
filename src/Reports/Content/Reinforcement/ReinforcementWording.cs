using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Reinforcement;
using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Reinforcement;

/// <summary>The sentences on new valves and links.</summary>
internal sealed class ReinforcementWording(Spelling spell, ComposedModel model, ReinforcedFigures figures)
{
    /// <summary>Less of the loss than this, left unexamined, is not worth a warning.</summary>
    private const double NoticedShare = 0.01;

    private readonly ReinforcementPlan plan = figures.Plan;

    public string Answer(Yardstick told)
    {
        if (plan.Steps is [])
        {
            return "No valve or link within the budget would lessen what any one repair cuts off.";
        }

        string[] parts =
        [
            .. Counted<EndValve, InlineValve>("new valve"), .. Counted<NewLink, NewLink>("new link"),
            .. Counted<MendedValve, MendedValve>("mended valve"),
        ];
        var (what, quantity) = told == Yardstick.CustomerMinutes
            ? ("a customer's minutes lost", Quantity.PerYear)
            : ("the undelivered share", Quantity.Share);
        return $"For {spell.Amount(figures.Spend, Quantity.Outlay)}, {Spelling.Names(parts)} would cut {what} from "
            + $"{After(0)} to {After(plan.Steps.Length)}.";

        string After(int steps) =>
            figures.After(steps, told)!.Value is var loss ? spell.Amount(loss.Value, quantity, loss.Guarantee) : "";
    }

    public string What(int row)
    {
        var (step, names) = (plan.Steps[row], model.Network.Names);
        var what = step.Upgrade switch
        {
            EndValve valve => $"valve on {names[valve.Segment]} at {names[valve.Node]}",
            InlineValve valve => $"valve on {names[valve.Segment]}, {spell.Amount(valve.Along, Quantity.Metres)} along",
            NewLink link =>
                $"{spell.Amount(link.Length, Quantity.Metres)} {(link.OpeningTime is null ? "link" : "tie")}, "
                + $"{names[link.From]} to {names[link.To]}",
            var mend => $"mend {names[mend.Host]}",
        };
        return plan.Steps.ElementAtOrDefault(row + 1)?.Group == step.Group ? $"{what}, with the next" : what;
    }

    public string?[] Worth() =>
    [
        figures.MinutePrice is not { } price ? null
            : $"To save one customer one minute in every year costs {Money(price)} this way"
                + (figures.RenewalMinutePrice is { } renewal
                    ? $", and {Money(renewal)} by the plan of renewal, which also avoids repairs."
                    : "."),
        figures.Payback is { } years
            ? "The outages saved repay the steps in "
                + $"{spell.Amount(Digits.Nearest(years, 2), Quantity.Years, Exactness.Estimate)}."
            : null,
        plan.TurnedDown == 0 ? null
            : $"Left out after the check of what can be delivered: {Spelling.Count(plan.TurnedDown, "candidate")}.",
    ];

    public string Basis() =>
        "The steps are the best set found among "
        + $"{Spelling.Count(plan.Question.Candidates.Length, "candidate")}, for the least "
        + plan.Goal switch
        {
            Yardstick.OutageCost => "cost of outages",
            Yardstick.CustomerMinutes => "minutes lost",
            _ => "undelivered supply",
        }
        + ", by one repair at a time and at today's failure rates. It is not proven best. "
        + (plan.Unsolved is not null ? ""
            : plan.IsSolvedThroughout ? "The network is solved again after each step."
            : "The network is solved again after the last step, and the figures before it are interpolated.")
        + (plan.Steps.Any(step => step.Upgrade is NewLink)
            ? " A link is taken to be free to lay in a straight line"
                + (model.Hydraulics is null ? ", and to carry all that is needed." : ".")
            : "");

    public string?[] Doubts() =>
    [
        plan.Unsolved is { } refusal
            ? $"The figures with the new valves and links count only one repair at a time: {refusal.Message}."
            : null,
        plan.ShareUnexamined < NoticedShare ? null
            : "The network is too deep to try new valves and links against every repair. Those left out cause "
                + $"{spell.Amount(plan.ShareUnexamined, Quantity.Share, Exactness.Estimate)} of the loss.",
    ];

    private string Money(double amount) => spell.Amount(amount, Quantity.Money, Exactness.Estimate);

    private string[] Counted<TOne, TOther>(string noun) =>
        plan.Steps.Count(step => step.Upgrade is TOne or TOther) is > 0 and var count
            ? [Spelling.Count(count, noun)]
            : [];
}
