namespace LangPipe.Backend.Foundations;

/// <summary>A steady way of keeping the network, and the failure rates that come of it.</summary>
/// <param name="Replace">By segment, metres a year; 0 for one that is left as it stands.</param>
/// <param name="FailureRates">By segment.</param>
/// <param name="WorksShare">By customer, the part of the season lost to works; null where none is.</param>
internal sealed record Policy(double[] Replace, double[] FailureRates, double[]? WorksShare = null);
