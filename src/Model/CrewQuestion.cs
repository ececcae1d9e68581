namespace LangPipe.Model;

/// <summary>Exactly one of the first three is given. Times are in years and calls are per year.</summary>
internal sealed record CrewQuestion(int? Count, double? MaxWait, double? MinLoad, double? Calls, double? ServiceTime);
