using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Shortages;
using LangPipe.Backend.Availability.Valves;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability;

/// <summary>
/// The one place that says what an outage costs each customer. Engines take "supplied" to mean "reachable"; the
/// figures, the ranking and both strategies see them through this.
/// </summary>
internal sealed record OutageCosts(ComposedModel Model, IReadOnlyList<IOutageCorrection> Corrections)
{
    /// <summary>Whether a customer loses just what paths say.</summary>
    public bool GoByPaths => Corrections.Count == 0;

    /// <summary>
    /// Where there is <see cref="PartSupply"/>, that corrects for it, and this tells only of each repair.
    /// </summary>
    public HydraulicLosses? Hydraulics { get; init; }

    /// <summary>Under hydraulics, a second correction follows it for what the ties cannot carry.</summary>
    public TieSwitching? TiesByPaths => Corrections.OfType<TieSwitching>().FirstOrDefault();

    public PartSupply? PartSupply => Corrections.OfType<PartSupply>().FirstOrDefault();

    public StickingValves? Sticking => Corrections.OfType<StickingValves>().FirstOrDefault();

    /// <summary>What is left to correct in a simulation, which follows valves that stick and shortages.</summary>
    public OutageCosts Unsimulated => Without(Sticking).Without(PartSupply);

    public static OutageCosts ByPaths(ComposedModel model) => new(model, []);

    /// <summary>Works out each correction that the model asks for.</summary>
    public static Outcome<OutageCosts> Of(ComposedModel model, SolveOptions options)
    {
        List<IOutageCorrection> corrections = [];
        if (StickingValves.AreIn(model) && model.Customers is not [])
        {
            corrections.Add(new StickingValves(model, options));
        }

        var ties = Ties.AreIn(model) ? new Ties(model) : null;
        corrections.AddRange(ties is null ? [] : [ties.ByPaths()]);
        if (model is { Hydraulics: null, Tanks: [_, ..], Customers: [_, ..] })
        {
            corrections.Insert(0, TankDepletion.Of(model));
        }

        return model is { Hydraulics: not null, Customers: [_, ..] }
            ? options.Once(HydraulicInputs(model), Study).Then(losses => WithPartSupply(losses).Then(costs =>
                ties?.ByHydraulics(losses.Changes, open => Study(HydraulicInputs(open)).Map(found => found.Changes))
                    .Map(carried => costs with { Corrections = [.. costs.Corrections, carried] }) ?? costs))
            : WithPartSupply(null);

        Outcome<HydraulicLosses> Study(ComposedModel inputs) => RepairStudy.Of(inputs, inputs.Hydraulics!, options);

        Outcome<OutageCosts> WithPartSupply(HydraulicLosses? losses) =>
            PartSupply.Of(model, losses, options)?.Map(part => new OutageCosts(model, [part, .. corrections])
            {
                Hydraulics = losses?.WithLacks(part.LackAlone(Rates.Of(model, []))),
            })
            ?? new OutageCosts(model, losses is null ? corrections : [losses, .. corrections]) { Hydraulics = losses };
    }

    /// <summary>Whether the intact network runs well enough for its hydraulics to say anything.</summary>
    public static bool HasSoundHydraulics(ComposedModel model, SolveOptions options) =>
        options.Once(HydraulicInputs(model), Shutdowns.CanSolve);

    /// <summary>The supply that is really lost, from what paths gave at these rates of the season.</summary>
    public AvailabilityResult Correct(AvailabilityResult found, Rates rates) =>
        Corrections.Aggregate(found, (sofar, correction) => CorrectedEngine.Correct(Model, sofar, correction, rates));

    /// <summary>An engine for the supply that is really lost, at the rates of the season.</summary>
    public IAvailabilityEngine Corrected(IAvailabilityEngine paths) =>
        Corrections.Aggregate(paths, (engine, correction) => new CorrectedEngine(Model, engine, correction));

    /// <summary>The outages that outlast a reserve, at the rates of the season; null where nobody has one.</summary>
    public BeyondReserve? BeyondReserve(IAvailabilityEngine paths) =>
        Reserves.Of(Model) is { } reserves && Without(PartSupply) is var cutOff
            ? new(reserves, cutOff.Corrected(paths), cutOff.Corrected(new SinglePointEngine(Model)), PartSupply)
            : null;

    /// <summary>An engine for the supply that is really lost, at the rates of the whole year.</summary>
    public IAvailabilityEngine Lost(IAvailabilityEngine paths) => InSeasonEngine.Around(Model, Corrected(paths));

    /// <summary>
    /// As <see cref="Lost"/>, with the part of each loss that is paid for and its slopes; null if all is.
    /// </summary>
    public IAvailabilityEngine? Priced(IAvailabilityEngine paths) =>
        Model.Harm.PricesBeyondReserve && BeyondReserve(paths) is { } beyond
            ? InSeasonEngine.Around(Model, new ReservePricedEngine(Corrected(paths), beyond, Model.Assumptions.Season))
            : null;

    /// <summary>Engines for the years ahead: of the loss that is paid for, and of all that is lost.</summary>
    public (IAvailabilityEngine Priced, IAvailabilityEngine Lost) ForYears(IAvailabilityEngine paths)
    {
        var lost = WithLimits(Lost(paths));
        return (Priced(paths) is { } priced ? WithLimits(priced) : lost, lost);

        IAvailabilityEngine WithLimits(IAvailabilityEngine engine) =>
            Model.HasLongLimits ? new LongLimitEngine(Model, engine, BeyondReserve(paths)!) : engine;
    }

    private OutageCosts Without(IOutageCorrection? correction) =>
        this with { Corrections = [.. Corrections.Where(one => one != correction)] };

    /// <summary>What a repair costs depends on how long it takes, but not on failure rates or prices.</summary>
    private static ComposedModel HydraulicInputs(ComposedModel model) => model.Bare() with
    {
        Hydraulics = model.Hydraulics,
        Assumptions = new() { Isolation = model.Assumptions.Isolation },
        Segments = Array.ConvertAll(model.Segments, segment =>
            new Segment { RepairRate = segment.RepairRate, RepairLaw = segment.RepairLaw }),
        Valves = Array.ConvertAll(model.Valves, valve =>
            new Valve(0, valve.RepairRate, 0, valve.Leaks) { RepairLaw = valve.RepairLaw }),
        Customers = Array.ConvertAll(model.Customers, customer => new Customer(customer.Element, 0, customer.Weight)),
    };
}
