namespace LangPipe.Model.Topology;

/// <summary>
/// The user's own lines, of which some were split into several segments at tees and valves. Every segment belongs to
/// one asset, and the pieces of an asset are consecutive segments, in order along its line.
/// </summary>
internal sealed class Assets
{
    private readonly int[] firstPiece;
    private readonly int[] assetOf;

    /// <param name="names">By asset.</param>
    /// <param name="pieceCounts">By asset; 1 for a line that is whole.</param>
    public Assets(string[] names, int[] pieceCounts)
    {
        Names = names;
        firstPiece = new int[names.Length + 1];
        assetOf = new int[pieceCounts.Sum()];
        for (var asset = 0; asset < names.Length; asset++)
        {
            firstPiece[asset + 1] = firstPiece[asset] + pieceCounts[asset];
            Array.Fill(assetOf, asset, firstPiece[asset], pieceCounts[asset]);
        }
    }

    public string[] Names { get; }

    public int Count => Names.Length;

    public int Of(int segment) => assetOf[segment];

    public int FirstPiece(int asset) => firstPiece[asset];

    public int PieceCount(int asset) => firstPiece[asset + 1] - firstPiece[asset];

    public IEnumerable<int> Pieces(int asset) => Enumerable.Range(FirstPiece(asset), PieceCount(asset));
}
