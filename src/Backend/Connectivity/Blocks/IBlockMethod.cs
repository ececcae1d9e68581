namespace LangPipe.Backend.Connectivity.Blocks;

/// <summary>
/// A way of answering for one block, given its variables' chances. The bounds of one that is not exact hold at the
/// chances that it was made for.
/// </summary>
internal interface IBlockMethod
{
    /// <summary>By terminal.</summary>
    Finding[] Solve(Chance[] chances);

    /// <summary>
    /// By variable, the derivative of Σ weight × unavailability, over the terminals, by its chance of failing.
    /// </summary>
    double[] Differentiate(Chance[] chances, double[] weights);
}
