using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Programmes;

/// <summary>Gives the rows of a programme their segments, and puts its decisions into those.</summary>
internal sealed class ProgrammeLowering
{
    private readonly DiagnosticBag diagnostics;
    private readonly SegmentCells cells;
    private readonly Dictionary<int, ListedProject> settledBy = [];
    private ComposedModel model;

    private ProgrammeLowering(BindingContext context, ComposedModel model)
    {
        diagnostics = context.Diagnostics;
        cells = new SegmentCells(model, context.Network.Removed.ByName.Keys);
        this.model = model with { Segments = [.. model.Segments] };
    }

    private ScheduleStrategy? Strategy => model.Strategy as ScheduleStrategy;

    /// <summary>After any other mistake, a row might seem to name nothing through no fault of its own.</summary>
    public static ComposedModel Lower(BindingContext context, ComposedModel model) =>
        context.Programme is [] || context.Diagnostics.ErrorCount > 0 || !context.IsWhole
            ? model
            : new ProgrammeLowering(context, model).Lower(context.Programme);

    private ComposedModel Lower(List<ProgrammeRow> written)
    {
        CheckIds(written);
        var rows = written.Select(WithWorks).OfType<ProgrammeRow>().ToList();
        var byDone = rows.ToLookup(row => row.Project.Decision == Decision.Done);
        var done = byDone[true].Where(MayBeDone).GroupBy(row => row.Project.Year!.Value).OrderBy(year => year.Key);
        foreach (var inYear in done)
        {
            ChargeFirstYear(inYear);
            model = BuiltWorks.After(model, inYear.Key, inYear.SelectMany(row => row.Project.Works));
        }

        if (Strategy is null && byDone[false].FirstOrDefault() is { } idle)
        {
            diagnostics.Add(ProgrammeErrors.NoSchedule(idle.Locate(ProgrammeProperties.Decision)));
        }

        rows = rows.ConvertAll(WithoutRelaid);
        foreach (var row in Strategy is null ? [] : rows.Where(row => row.Project.Decision != Decision.Done))
        {
            Settle(row, Strategy!.Start);
        }

        return model with { Programme = [.. rows.Select(row => row.Project).Where(one => one.Works is not [])] };
    }

    private void CheckIds(List<ProgrammeRow> rows)
    {
        foreach (var alike in rows.Where(row => row.Project.Id is not null).GroupBy(row => row.Project.Id!))
        {
            if (alike.ElementAtOrDefault(1) is { } again)
            {
                diagnostics.AddAlike((this, "id"), () => ProgrammeErrors.RepeatedId(
                    again.Locate(ProgrammeProperties.Id), alike.Key, alike.First().Locate(ProgrammeProperties.Id)));
            }
        }
    }

    /// <summary>
    /// Registers rename mains from year to year, above all those that were renewed. So a name that is gone is no error
    /// in a row that is done, or in a proposal that has others.
    /// </summary>
    private ProgrammeRow? WithWorks(ProgrammeRow row)
    {
        var (project, isSite) = (row.Project, row.Segments is null);
        var (works, unknown, known) = isSite ? cells.AtSite(row.Site!) : cells.In(row.Segments!);
        Location At() => row.Locate(isSite ? ProgrammeProperties.Site : ProgrammeProperties.Segments);
        var isForgiven =
            project.Decision == Decision.Done ? !isSite : project.Decision == Decision.Proposed && known > 0;
        if (unknown is not [] && isForgiven)
        {
            diagnostics.AddAlike((this, project.Decision), () => ProgrammeErrors.LeftOut(At(), project, unknown));
        }
        else if (unknown is not [] || known == 0)
        {
            var name = unknown.FirstOrDefault() ?? row.Segments!;
            diagnostics.AddAlike((this, isSite), () => ProgrammeErrors.NamesNothing(
                At(),
                $"the model has no {(isSite ? "site" : "segment")} {Phrases.Quote(name)}",
                cells.HintFor(name, isSite)));
            return null;
        }

        if ((row.Relined is null ? works : cells.Relined(works, row.Relined)) is not { } marked)
        {
            diagnostics.AddAlike((this, "relined"), () => ProgrammeErrors.NamesNothing(
                row.Locate(ProgrammeProperties.Reline),
                $"{Phrases.Quote(row.Relined!)} is not among the segments of {Phrases.Quote(project.Name)}",
                "list those that are relined, or write `yes` for all of them"));
            return null;
        }

        // A plan lists steady renewal among its projects, and nobody need take those rows out.
        var isProposed = project.Decision == Decision.Proposed;
        marked = Array.FindAll(marked, work => !isProposed || model.Segments[work.Segment].Pinned is null);
        return row with { Project = project with { Works = marked } };
    }

    private bool MayBeDone(ProgrammeRow row)
    {
        if ((Strategy?.Start ?? model.Assumptions.Year) is { } latest && row.Project.Year > latest)
        {
            diagnostics.AddAlike(
                (this, "late"),
                () => ProgrammeErrors.DoneTooLate(row.Locate(ProgrammeProperties.Year), row.Project, latest));
            return false;
        }

        return row.Project.Works.All(work => BuiltWorks.IsShown(model, work, row.Project.Year)
            || IsAllowed(row, work, FaultOf(work, isWhole: true)));
    }

    private void ChargeFirstYear(IGrouping<int, ProgrammeRow> done)
    {
        if (Strategy is not { Budgets: [var first, .. var later] } strategy || done.Key != strategy.Start)
        {
            return;
        }

        var spent = done.Sum(row => row.Project.Cost ?? strategy.ProjectCost + row.Project.Works.Sum(PriceOf));
        var taken = Math.Min(first, spent);
        model = model with { Strategy = strategy with { Budgets = [first - taken, .. later], SpentAlready = taken } };
        var at = done.First().Locate(ProgrammeProperties.Year);
        diagnostics.Add(ProgrammeErrors.SpentAlready(at, done.Key, spent, model.Currency));
    }

    private double PriceOf(ListedWork work)
    {
        ref readonly var segment = ref model.Segments[work.Segment];
        return segment.Length * (work.Relines ? segment.ReliningCost : Successor.PricePerMetre(model, segment));
    }

    /// <summary>Work that was due, and that the register shows as laid since, is no longer waiting.</summary>
    private ProgrammeRow WithoutRelaid(ProgrammeRow row) => row.Project is var project
        && Strategy is { Start: var start } && project.IsOverdueIn(start)
        ? row with
        {
            Project = project with
            {
                Works = Array.FindAll(project.Works, work => !BuiltWorks.IsShown(model, work, project.Year)),
            },
        }
        : row;

    private void Settle(ProgrammeRow row, int start)
    {
        var project = row.Project;
        var isFixed = project.Decision == Decision.Fixed && !project.IsOverdueIn(start);
        foreach (var work in project.Works)
        {
            ref var segment = ref model.Segments[work.Segment];
            var isVetoed = project.Decision == Decision.Vetoed;
            var fault = (isVetoed && segment.Pinned is null ? null : FaultOf(work, isFixed || project.Cost > 0))
                ?? (isFixed || isVetoed ? ContradictionOf(project, work.Segment) : null);
            if (IsAllowed(row, work, fault) && (isFixed || isVetoed))
            {
                settledBy[work.Segment] = project;
                segment =
                    isFixed ? segment with { ReplaceIn = project.Year } : segment with { KeepUntil = Segment.Never };
            }
        }
    }

    private (string Why, string Hint)? FaultOf(ListedWork work, bool isWhole) => model.Segments[work.Segment] switch
    {
        { Pinned: not null } => ("which `replace` or `cycle` renews in every year", "take it out of one of the two"),
        { RelineWith: < 0 } when work.Relines =>
            ("to be relined, but it has no `reline_with`", "give it one, or clear the row's `reline`"),
        _ when work.IsPart && isWhole =>
            ("but only a part of it", "split that main in the register, and name the part that is meant"),
        _ => null,
    };

    private (string Why, string Hint)? ContradictionOf(ListedProject project, int index)
    {
        const string Hint = "change or remove one of the two";
        ref readonly var segment = ref model.Segments[index];
        var isVetoed = project.Decision == Decision.Vetoed;
        if (settledBy.TryGetValue(index, out var other))
        {
            return other.Decision == project.Decision && (isVetoed || other.Year == project.Year) ? null
                : ($"which {Phrases.Quote(other.Name)} has "
                    + (other.Decision == Decision.Vetoed ? "vetoed" : $"fixed for {other.Year}"), Hint);
        }

        return segment.ReplaceIn is { } year && (isVetoed || year != project.Year || project.Works
                .Contains(new ListedWork(index, Relines: true))) ? ($"which has `replace_in = {year}`", Hint)
            : !isVetoed && segment.KeepUntil > project.Year ? ($"which has `keep_until = {segment.KeepUntil}`", Hint)
            : null;
    }

    private bool IsAllowed(ProgrammeRow row, ListedWork work, (string Why, string Hint)? fault)
    {
        if (fault is var (why, hint))
        {
            diagnostics.AddAlike((this, hint), () => ProgrammeErrors.Clash(
                row.Locate(ProgrammeProperties.Decision), row.Project, model.Network.Names[work.Segment], why, hint));
        }

        return fault is null;
    }
}
