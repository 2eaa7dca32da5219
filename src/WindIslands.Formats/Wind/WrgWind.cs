using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>WAsP's resource files: a WRG is a grid of Weibull roses, and an RSF has them at any points.</summary>
internal sealed class WrgWind : IWindFormat
{
    public string Name => "a WRG or RSF resource";

    public bool Recognises(InputFile file) => WrgFile.Recognises(file);

    public WindData Read(Source source, WindSettings settings) => Read([source.File], settings);

    /// <summary>Grids on the same points at several heights, or lists of points that add up.</summary>
    public static WindData Read(InputFile[] inputs, WindSettings settings)
    {
        var files = Array.ConvertAll(inputs, input => new WrgFile(input));
        var first = files[0];
        if (Array.Find(files, file => file.Sectors != first.Sectors) is { } odd)
            throw odd.File.Fault(
                $"it has {odd.Sectors} sectors, and {first.File.Name} has {first.Sectors}. Export them alike."
            );

        var sectors = new Sectors(first.Sectors, FirstCentre: 0);
        if (files is [{ Positions.Count: 1, Header: null or { Columns: 1, Rows: 1 } }])
            return ReadRose(first, sectors, settings);

        var areGrids = Array.ConvertAll(files, file => file.Header is { Columns: > 1, Rows: > 1 });
        if (areGrids.Distinct().Count() > 1)
            throw files[Array.IndexOf(areGrids, false)]
                .File.Fault("it lists points, and another of the wind's files is a grid. Give only one kind.");
        return MapData.Of(
            areGrids[0] ? WrgGrid.Read(files, sectors, settings) : ReadPoints(files, sectors, settings),
            settings
        );
    }

    private static WindData ReadRose(WrgFile file, Sectors sectors, WindSettings settings)
    {
        settings.Reading.Assume("wind.form", "Weibull rose of one point");
        List<RoseSector> written = [];
        var factor = settings.SpeedFactor(ownUnit: null, file.Heights[0]);
        file.ReadRoses(factor, (_, rose) =>
        {
            // Per mille are rounded, and may miss their whole.
            var winds = rose.ToArray();
            var total = winds.Sum(wind => wind.Frequency);
            foreach (var (sector, (frequency, speeds)) in winds.Index())
                written.Add(new(sector * sectors.Width, total > 0 ? frequency / total : 0, speeds));
        });
        return WrittenRose.Of(written, settings, file.File.Fault);
    }

    private static bool IsShort(WrgFile file) =>
        file.Header is { } header && file.Positions.Count < (long)header.Columns * header.Rows;

    private static ResourcePoints ReadPoints(WrgFile[] files, Sectors sectors, WindSettings settings)
    {
        if (Array.Find(files, IsShort) is { } cut)
            throw cut.File.Fault(
                "it has fewer points than its first line gives. The file may be cut off: export it again."
            );

        Point[] positions = [.. files.SelectMany(file => file.Positions)];
        var roses = MapData.NewRoses(positions.Length, sectors, files[^1].File.Fault);
        var next = 0;
        foreach (var file in files)
            file.ReadRoses(settings.UnitFactor(), (_, rose) => roses.Set(next++, rose));
        return new(positions, settings.MapHeights([.. files.SelectMany(file => file.Heights)]), sectors, roses);
    }
}
