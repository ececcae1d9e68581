using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.CustomerProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Reserves, counts of customers and valves that stick: what settles the harm that an outage does.</summary>
internal sealed class HarmLowering(
    BindingContext context, ComposedModel model, ElementDraft[] elements, Settings assumed)
{
    private readonly DiagnosticBag diagnostics = context.Diagnostics;

    /// <summary>Most models have none, and then no other walk over the nodes is needed.</summary>
    private readonly ElementDraft[] withNeeds = Array.FindAll(elements, element => HasNeeds(element.Own));

    private ElementDraft[] Served => field ??= Array.ConvertAll(model.Customers, one => elements[one.Element]);

    public ComposedModel Lower()
    {
        if (context is { IsWhole: true, HasFailedImport: false } && !assumed.IsBroken
            && !Array.Exists(elements, element => element.Own.IsBroken))
        {
            CheckCooling();
            CheckCounts();
            WarnOfUnused();
        }

        return model with
        {
            Customers = withNeeds is []
                ? model.Customers
                : [.. model.Customers.Select((one, i) => one with { Needs = NeedsOf(Served[i].Own) })],
            Valves = [.. model.Valves.Select((valve, index) =>
                valve with { Sticking = StickingOf(index), OpeningTime = OpeningTimeOf(index) })],
            Harm = new HarmAssumptions
            {
                Indoor = assumed.Number(Indoor),
                LowestIndoor = assumed.Number(LowestIndoor),
                Climate = context.Climate?.Bands ?? [],
                LongOutage = assumed.Number(LongOutage),
                PricesBeyondReserve = assumed.Text(OutageCost) == "beyond_reserve",
            },
        };
    }

    private static bool HasNeeds(Settings own) =>
        own[Customers].HasValue || own[Reserve].HasValue || own[CoolingTime].HasValue || own[MaxOutage].HasValue
        || own[MinNoLongInterruption].HasValue;

    private static CustomerNeeds? NeedsOf(Settings own) => HasNeeds(own)
        ? new CustomerNeeds(own.Number(Customers), own.Number(Reserve), own.Number(CoolingTime), own.Number(MaxOutage))
        {
            MinNoLongInterruption = own.Number(MinNoLongInterruption),
        }
        : null;

    /// <summary>A valve that is closed already need not close.</summary>
    private double StickingOf(int valve)
    {
        var element = model.Segments.Length + valve;
        var isOperated = element < model.Network.FirstStation && !model.Network.Closed[element]
            && model.Assumptions.Isolation == IsolationMode.Valves;
        return isOperated ? 1 - (elements[element].Own.Number(Operability) ?? assumed.Number(Operability) ?? 1) : 0;
    }

    private double? OpeningTimeOf(int valve)
    {
        var element = model.Segments.Length + valve;
        var (time, isClosed) = (elements[element].Own[ReinforceProperties.OpeningTime], model.Network.Closed[element]);

        // A table may give all its valves one time, for those among them that are closed.
        diagnostics.WarnIfSet(
            isClosed || !elements[element].IsWritten ? null : time, "it is for a valve that is `closed`");
        return isClosed ? time?.Value.Number : null;
    }

    private Setting? FirstGiven(PropertySpec spec) => withNeeds is []
        ? null
        : Served.Select(customer => customer.Own[spec]).FirstOrDefault(setting => setting is not null);

    private void CheckCooling()
    {
        if (assumed[LowestIndoor] is { } lowest && lowest.Value.Number >= assumed.Number(Indoor))
        {
            diagnostics.Add(CustomerErrors.LowestIndoorTooHigh(lowest.Property.Span));
        }

        if (FirstGiven(CoolingTime) is not { } cooling)
        {
            const string Why = "it goes with a `cooling_time`, and none is given";
            var setsLoad = model.Load?.DesignOutdoor is not null;
            diagnostics.WarnIfSet(setsLoad ? null : assumed[Indoor] ?? assumed[LowestIndoor], Why);
            if (!setsLoad && context.Climate is { } climate)
            {
                diagnostics.Add(PropertyErrors.WithoutEffect(climate.At, "import climate", Why));
            }

            return;
        }

        string?[] lacking =
        [
            assumed[Indoor] is null ? Indoor.Name : null,
            assumed[LowestIndoor] is null ? LowestIndoor.Name : null,
            context.Climate is null ? "import climate" : null,
        ];
        if (lacking.OfType<string>().ToList() is [_, ..] names)
        {
            diagnostics.Add(CustomerErrors.CoolingWithout(cooling.Property.Span, Phrases.List(names)));
        }
    }

    private void CheckCounts()
    {
        if (FirstGiven(Customers) is null)
        {
            diagnostics.WarnIfSet(assumed[LongOutage], "it goes with a count of `customers`, and none is given");
        }
        else if (Array.FindAll(Served, customer => customer.Own[Customers] is null) is [_, ..] lacking)
        {
            diagnostics.Add(NetworkErrors.CountsForNothing(lacking, Customers.Name, "in the minutes lost"));
        }
    }

    private void WarnOfUnused()
    {
        if (assumed.Text(OutageCost) == "beyond_reserve" && (FirstGiven(Reserve) ?? FirstGiven(CoolingTime)) is null)
        {
            diagnostics.WarnIfSet(assumed[OutageCost], "no `reserve` or `cooling_time` is given");
        }

        if (model.Strategy is ScheduleStrategy)
        {
            diagnostics.WarnIfSet(FirstGiven(MaxOutage), "only `strategy stationary` enforces it");
        }

        foreach (var own in withNeeds.Select(node => node.Own).Where(own => (own[Reserve] ?? own[CoolingTime]) is null))
        {
            diagnostics.WarnIfSet(own[MinNoLongInterruption], "it goes with a `reserve` or a `cooling_time`");
        }

        var customerKind = ModelLowering.CustomerKind(model.Kind);
        foreach (var node in withNeeds.Where(node => node.Kind != customerKind))
        {
            var own = node.Own;
            diagnostics.WarnIfSet(
                own[Customers] ?? own[Reserve] ?? own[CoolingTime] ?? own[MaxOutage],
                "it belongs on the receivers, or on the sources where they have a `flow`");
        }

        if (model.Assumptions.Isolation != IsolationMode.Valves || !model.Network.HasIsolationValves)
        {
            var valves = elements[model.Segments.Length..model.Network.FirstStation];
            diagnostics.WarnIfSet(
                assumed[Operability]
                    ?? valves.Select(valve => valve.Own[Operability]).FirstOrDefault(s => s is not null),
                "no repair closes a valve unless there are valves and `isolation = valves`");
        }
    }
}
