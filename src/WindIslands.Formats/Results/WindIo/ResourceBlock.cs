using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;
using static WindIslands.Formats.Results.WindIo.CoordinatesBlock;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>wind_resource</c>: flow cases, or Weibull roses where the wind varies over the site.</summary>
internal static class ResourceBlock
{
    /// <summary>Roses times sectors. Beyond this the file would take many megabytes.</summary>
    private const int MostSectorWinds = 100_000;

    private const string Direction = "wind_direction";
    private const string Speed = "wind_speed";
    private const string Turbine = "wind_turbine";

    public static bool CanHold(WindMap map) => (long)map.Roses.Count * map.Sectors.Count <= MostSectorWinds;

    public static YamlMappingNode Of(Study study)
    {
        var map = study.Resource?.Map is { } given && CanHold(given) ? given : null;
        var resource = map is null ? FlowCases(study.Wind) : Roses(map, study.Frame);
        if (study.Shear is { } shear)
        {
            var height = PortableYaml.Number(study.Turbine.HubHeight);
            resource.Add("shear", new YamlMappingNode { { "alpha", PortableYaml.Number(shear) }, { "h_ref", height } });
        }

        if (study.Turbulence is { Intensities: [var only] })
        {
            resource.Add("turbulence_intensity", Variable(PortableYaml.Number(only)));
        }
        else if (study.Turbulence is { } bySpeed)
        {
            var speeds = map is null ? study.Wind.Speeds : bySpeed.Speeds;
            resource.Children[Speed] = PortableYaml.Numbers(speeds);
            resource.Add("turbulence_intensity", Variable(PortableYaml.Numbers(speeds.Select(bySpeed.At)), Speed));
        }
        return resource;
    }

    private static YamlMappingNode FlowCases(WindTable wind) =>
        new()
        {
            { Direction, PortableYaml.Numbers(wind.Directions) },
            { Speed, PortableYaml.Numbers(wind.Speeds) },
            {
                "probability",
                Variable(new YamlSequenceNode(wind.Probabilities.Select(PortableYaml.Numbers)), Direction, Speed)
            },
        };

    /// <summary>A point without data has zeros throughout.</summary>
    private static YamlMappingNode Roses(WindMap map, CoordinateFrame frame)
    {
        var sectors = map.Sectors;
        var centres = Enumerable.Range(0, sectors.Count).Select(sector => sectors.FirstCentre + sector * sectors.Width);
        var resource = new YamlMappingNode { { Direction, PortableYaml.Numbers(centres) } };
        var axes = AddPlaces(resource, map, frame);
        SectorWind[][] roses = [.. Enumerable.Range(0, map.Roses.Count).Select(RoseAt)];
        AddVariable("sector_probability", wind => wind.Frequency);
        AddVariable("weibull_a", wind => wind.Speeds.Scale);
        AddVariable("weibull_k", wind => wind.Speeds.Shape);
        return resource;

        SectorWind[] RoseAt(int index)
        {
            var rose = new SectorWind[sectors.Count];
            map.Roses.TryAddTo(rose, index, weight: 1);
            return rose;
        }

        void AddVariable(string name, Func<SectorWind, double> valueOf)
        {
            // The roses are held in single precision, so further digits would be noise.
            var lists = roses.Select(rose =>
                PortableYaml.Numbers(rose.Select(wind => (double)(decimal)(float)valueOf(wind)))
            );
            foreach (var (_, length) in axes.Reverse())
                lists = lists.Chunk(length).Select(chunk => new YamlSequenceNode(chunk));
            resource.Add(name, Variable(lists.Single(), [.. axes.Select(axis => axis.Name), Direction]));
        }
    }

    /// <returns>The dimensions along which the roses lie, with the last running fastest.</returns>
    private static (string Name, int Length)[] AddPlaces(YamlMappingNode resource, WindMap map, CoordinateFrame frame)
    {
        if (map is ResourceGrid grid)
        {
            resource.Add("x", Xs(grid.Xs.Select(x => new Point(x, grid.Ys[0])), frame));
            resource.Add("y", Ys(grid.Ys.Select(y => new Point(grid.Xs[0], y)), frame));
            resource.Add("height", PortableYaml.Numbers(grid.Heights));
            return [("height", grid.Heights.Length), ("y", grid.Ys.Length), ("x", grid.Xs.Length)];
        }

        var points = (ResourcePoints)map;
        resource.Add(Turbine, PortableYaml.Numbers(points.Positions.Select((_, index) => (double)index)));
        resource.Add("x", Variable(Xs(points.Positions, frame), Turbine));
        resource.Add("y", Variable(Ys(points.Positions, frame), Turbine));
        resource.Add("height", Variable(PortableYaml.Numbers(points.Heights), Turbine));
        return [(Turbine, points.Positions.Length)];
    }

    private static YamlMappingNode Variable(YamlNode data, params string[] dims) =>
        new() { { "dims", PortableYaml.OnOneLine(dims.Select(name => new YamlScalarNode(name))) }, { "data", data } };
}
