namespace LangPipe.Model;

/// <summary>One break: its <see cref="Calendar"/> time and, if logged, the years that its repair took.</summary>
internal readonly record struct Failure(int Segment, double Time, double? Duration);

/// <summary>The logged failures of known segments, whatever their dates. Both years are included.</summary>
internal sealed record FailureLog(Failure[] Failures, int ObservedFrom, int ObservedTo, int OfUnknownSegments);
