using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Tables;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>One turbine's cable, as result.json, cables.csv and cables.geojson all give it.</summary>
internal readonly record struct CableEntry
{
    public required string Turbine { get; init; }
    public required string Parent { get; init; }
    public required string Type { get; init; }

    /// <summary>The turbines that it carries, its own included.</summary>
    public required int Load { get; init; }

    public required double Metres { get; init; }

    public required double[][] Path
    {
        get;
        init =>
            field = Array.TrueForAll(value, pair => pair is [_, _])
                ? value
                : throw new JsonException("A cable's path is not of points.");
    }

    public required double Cost { get; init; }

    /// <summary>Where the cable types are rated in megawatts.</summary>
    public double? LoadMw { get; init; }

    /// <summary>From the turbine to its parent.</summary>
    [JsonIgnore]
    public Point[] Points => Array.ConvertAll(Path, pair => new Point(pair[0], pair[1]));

    /// <returns>Null where the study has no cables.</returns>
    public static CableEntry[]? AllOf(Assessment assessment)
    {
        if ((assessment.Cables, assessment.Study.Part<CableRules>()) is not ({ } schedule, { } rules))
            return null;
        var (farm, frame) = (assessment.Farm, assessment.Study.Frame);
        var network = schedule.Network;
        var labels = LabelsOf(farm, network.Substations);
        return [.. schedule.Runs.Select(Entry)];

        CableEntry Entry(CableRun run, int turbine)
        {
            var (cable, type) = (network.Cables[turbine], rules.Types[run.Type]);
            return new()
            {
                Turbine = labels[turbine],
                Parent = cable.IsFeeder() ? network.Substations[~cable.Parent].Name : labels[cable.Parent],
                Type = type.Name,
                Load = run.Load,
                Metres = run.Metres,
                Path = [.. run.Path.Select(frame.ToMap).Select(point => new[] { point.X, point.Y })],
                Cost = run.Cost,
                LoadMw = type.Mw is null ? null : run.LoadMw,
            };
        }
    }

    /// <summary>The turbines' names where a network's table can be read back by them, and else their rows.</summary>
    public static string[] LabelsOf(NamedLayout farm, Substation[] substations)
    {
        string[] names = [.. farm.Turbines.Select((_, turbine) => farm.NameOf(turbine).Trim())];
        var areDistinct = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length;
        return areDistinct && Array.TrueForAll(names, IsUsable)
            ? names
            : [.. names.Select((_, turbine) => $"{turbine + 1}")];

        bool IsUsable(string name) => Table.MayStartRow(name) && SubstationLookup.Find(substations, name) is null;
    }
}

/// <summary>One substation, as result.json and cables.geojson give it.</summary>
internal readonly record struct SubstationEntry
{
    public required string Name { get; init; }
    public required double X { get; init; }
    public required double Y { get; init; }
    public double? Lon { get; init; }
    public double? Lat { get; init; }
    public required int Feeders { get; init; }
    public required int Turbines { get; init; }

    [JsonIgnore]
    public Point Position => new(X, Y);

    /// <returns>Null where the study has no cables.</returns>
    public static SubstationEntry[]? AllOf(Assessment assessment)
    {
        var study = assessment.Study;
        if (assessment.Cables is not var (network, runs))
            return null;
        var toDegrees = Geolocation.Of(study);
        var loads = network.Cables.Zip(runs).ToLookup(each => each.First.Parent, each => each.Second.Load);
        return [.. network.Substations.Select(Entry)];

        SubstationEntry Entry(Substation substation, int index)
        {
            var degrees = toDegrees?.Invoke(substation.Position);
            return new()
            {
                Name = substation.Name,
                X = study.Frame.ToMap(substation.Position).X,
                Y = study.Frame.ToMap(substation.Position).Y,
                Lon = degrees?.X,
                Lat = degrees?.Y,
                Feeders = loads[~index].Count(),
                Turbines = loads[~index].Sum(),
            };
        }
    }
}
