using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>What became of a listed work. <paramref name="Year"/> is null where the plan has dropped it.</summary>
internal readonly record struct Fate(int Lot, ListedTurn Turn, int? Year);

/// <summary>Which of a plan's works are those of the utility's programme, in their own year or in another.</summary>
internal sealed class Lineage
{
    private readonly Dictionary<(int Lot, int Year), int> rows = [];
    private readonly Dictionary<int, int> heirYears;

    public Lineage(PlanningProblem problem, Timeline[] plan)
    {
        foreach (var (index, lot) in problem.Lots.Index().Where(lot => lot.Item.Listed is not []))
        {
            var unclaimed = plan[index].Before(problem.Strategy.Horizon).Works.ToList();
            foreach (var turn in lot.Listed.OrderByDescending(turn => unclaimed.Contains(turn.Work)).ToArray())
            {
                var alike = unclaimed.FindAll(work => work.Kind == turn.Work.Kind);
                int? year = alike is [] ? null : alike.MinBy(work => Math.Abs(work.Year - turn.Work.Year)).Year;
                Fates.Add(new Fate(index, turn, year));
                if (unclaimed.RemoveAll(work => work.Year == year) > 0)
                {
                    rows[(index, year!.Value)] = turn.Row;
                }
            }
        }

        heirYears = Fates.Where(fate => fate.Year is not null).GroupBy(fate => fate.Turn.Row).ToDictionary(
            row => row.Key,
            row => row.GroupBy(fate => fate.Year!.Value)
                .MaxBy(year => year.Sum(fate => problem.Lots[fate.Lot].Length))!.Key);
    }

    public List<Fate> Fates { get; } = [];

    public bool IsListed(int lot, int year) => rows.ContainsKey((lot, year));

    /// <summary>The row whose name and id a work takes. Of a row that is parted, the longest part has them.</summary>
    public int? HeirOf(int lot, int year) =>
        rows.TryGetValue((lot, year), out var row) && heirYears[row] == year ? row : null;
}
