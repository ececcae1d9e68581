using LangPipe.Data.Cells;
using LangPipe.Data.Networks;
using LangPipe.Data.Networks.Epanet;
using LangPipe.Data.Spatial;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>An EPANET file that is the network, while a layer of mains is its register.</summary>
/// <param name="Import">Of the file.</param>
/// <param name="IsPlaced">Its pipes lie on the layer's lines. Otherwise only their ids match.</param>
/// <param name="Metres">Of all its pipes.</param>
internal sealed record EpanetDraft(ImportDraft Import, bool IsPlaced, double Metres)
{
    /// <summary>Metres. A hydraulic model straightens the mains a little.</summary>
    public const double Reach = 5;

    /// <summary>Null unless most pipes of the file are mains of the layer, by their ids or their places.</summary>
    public static EpanetDraft? Of(byte[]? bytes, string path, MainsIndex mains, SystemGuesses systems)
    {
        if (bytes is null || mains.IsSewer || mains.Layers.Exists(layer => mains.IdOf(layer) is null)
            || InpFile.Read(bytes, null, _ => { }) is not { IsSwmm: false } file
            || EpanetReader.Read(file, _ => { }) is not { Links: [_, ..] links })
        {
            return null;
        }

        var shapes = links.Select(link => (link.From.Position, link.To.Position) is ({ } from, { } to)
            ? Shape.Of(ShapeKind.Lines, [from, .. link.Vertices ?? [], to])
            : Shape.None).ToList();
        int[] lines = [.. links.Select(link => link.Place.Line)];
        var table = new InputTable { Columns = [], Lines = lines, Layer = Layer.Numbered(shapes, lines, null) };
        var pipes = new DataLayer(path, Path.GetFileName(path), table, mains.First.ThisYear);
        var draft = new EpanetDraft(
            new ImportDraft("epanet", pipes), mains.Within(pipes, Reach) > 0.5, links.Sum(link => link.Length));
        if (draft.IsPlaced && systems.Of(pipes) is { Epsg: { } code } system)
        {
            draft.Import.Set("crs", $"\"EPSG:{code}\"", $"GUESSED: {system.Name}; so read, it lies on the mains");
        }

        return draft.IsPlaced || links.Count(link => mains.Ids.Contains(CellText.Key(link.Id))) > links.Count / 2
            ? draft
            : null;
    }

    /// <summary>Drops the layers that say what the file has already, or that cannot be tied to it.</summary>
    public void Displace(Casting layers, MainsIndex mains)
    {
        foreach (var layer in layers.Layers.Except(mains.Layers))
        {
            var role = layers.RoleOf(layer);
            if (role is LayerRole.Sources or LayerRole.Pumps or LayerRole.Nodes)
            {
                layers.Drop(layer, $"{Import.Layer.Label} has the {role.Noun()}");
            }
            else if ((role is LayerRole.Valves or LayerRole.Customers && !(IsPlaced && layer.Places.Sample is not []))
                || (role == LayerRole.Breaks && !IsPlaced && mains.ByMain(layer) is null))
            {
                layers.Drop(layer, $"no place ties it to the pipes of {Import.Layer.Label}", "");
            }
        }
    }
}
