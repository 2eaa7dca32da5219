using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Features;

/// <summary>One row of a table of vertices.</summary>
/// <param name="Parcel">Null where the table has no such column.</param>
internal sealed record Vertex(Feature Row, string? Parcel);

/// <summary>Finds the polygons, lines or separate points that a table's rows draw.</summary>
/// <param name="hasOwnSetbacks">Whether the table has a column of them.</param>
internal sealed class VertexChains(Source source, FeatureRole role, bool hasOwnSetbacks)
{
    private readonly string? _shape = source.Settings["shape"]?.Text;

    /// <summary>Points and lines bound no site, and exclude nothing without a setback.</summary>
    private bool MustBeAreas => role == FeatureRole.Boundary || (source.Settings["setback"] is null && !hasOwnSetbacks);

    public Feature[] Connect(Vertex[] vertices)
    {
        Feature[] rows = [.. vertices.Select(vertex => vertex.Row)];
        if (_shape == "points")
        {
            source.Assume("shape", _shape);
            return rows;
        }

        var groups = vertices[0].Parcel is null
            ? ByName(rows)
            : vertices
                .GroupBy(vertex => vertex.Parcel, vertex => vertex.Row with { Name = vertex.Parcel })
                .Select(group => group.ToList());
        var lines = groups.SelectMany(SplitAtClosures).Select(LineThrough).ToList();
        var shape = _shape ?? InferShape(lines);
        source.Assume("shape", shape);
        var isOneOpenChain = vertices[0].Parcel is null && lines is [var only] && !Feature.IsClosed(only.Parts[0]);
        if (_shape is null && role == FeatureRole.Exclusions && isOneOpenChain)
            RefuseIfPlaces(rows);
        return shape switch
        {
            "points" => rows,
            "line" => [.. lines],
            _ => [.. lines.Select(line => line.Filled())],
        };
    }

    /// <summary>A vertex that returns to the first one closes a ring, and the next row starts another.</summary>
    private static IEnumerable<List<Feature>> SplitAtClosures(List<Feature> rows)
    {
        const int FewestRowsOfRing = 4;
        List<Feature> chain = [];
        foreach (var row in rows)
        {
            chain.Add(row);
            if (chain.Count < FewestRowsOfRing || row.Position != chain[0].Position)
                continue;
            yield return chain;
            chain = [];
        }
        if (chain.Count > 0)
            yield return chain;
    }

    /// <summary>A name may be a feature's, on all its rows or on the first, or it may be a single vertex's.</summary>
    private List<List<Feature>> ByName(Feature[] rows)
    {
        List<List<Feature>> runs = [];
        foreach (var row in rows)
        {
            if (runs.Count == 0 || (row.Name is not null && row.Name != runs[^1][0].Name))
                runs.Add([]);
            runs[^1].Add(row);
        }

        var areAreas = _shape == "polygon" || (_shape is null && MustBeAreas);
        var nameFeatures = areAreas ? runs.TrueForAll(run => run.Count >= 3) : runs.Count <= rows.Length / 2;
        if (!nameFeatures)
            return
            [
                [.. rows.Select(row => row with { Name = null })],
            ];
        if (runs.Count > 1)
            source.Assume("shape", $"{runs.Count} features, told apart by their names");
        return runs;
    }

    private Feature LineThrough(List<Feature> rows)
    {
        string[] setbacks = [.. rows.Select(row => row.Setback).OfType<string>().Distinct()];
        if (setbacks.Length > 1)
            throw source.File.Fault(
                $"rows that are joined have the setbacks {MessageText.Quoted(setbacks)}. "
                    + $"Give a feature one, or set {source.Key}.shape to points."
            );
        return Feature.Line([.. rows.Select(row => row.Position)], rows[0].Name) with
        {
            Setback = setbacks.FirstOrDefault(),
            BufferColumn = rows[0].BufferColumn,
        };
    }

    private string InferShape(List<Feature> lines)
    {
        if (MustBeAreas || lines.TrueForAll(line => Feature.IsClosed(line.Parts[0])))
            return "polygon";
        if (lines is [{ Parts: [{ Length: 1 }] }])
            return "points";
        throw source.Fault(
            $"its rows could be separate points, a line or a polygon. Say which with {source.Key}.shape.",
            "shape",
            "points"
        );
    }

    private void RefuseIfPlaces(Feature[] rows)
    {
        var names = rows.Select(row => row.Name).OfType<string>().Where(name => !NumberStyle.IsNumber(name));
        if (rows.Length > 1 && names.Distinct().Count() == rows.Length)
            source.Refuse(
                "each row has a name of its own, so they may be separate points or one polygon's corners. "
                    + $"Set {source.Key}.shape to points, with a setback, or to polygon.",
                "shape",
                "polygon"
            );
    }
}
