using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Surfaces;

/// <summary>Takes a file's grid to the part of a study's plane that lies round its site.</summary>
internal static class SurfacePlacement
{
    private const int MostPointsPerSide = 1000;

    /// <param name="region">In the study's metres.</param>
    public static SurfaceGrid Place(SurfaceData data, CoordinateFrame frame, Bounds region, Source source)
    {
        var projection = frame.Projection();
        var target = projection is null ? CrsParser.Of(frame) : CoordinateSystem.Degrees;
        var own = OwnSystem(data, isSiteInDegrees: projection is not null, source) ?? target;
        Func<Point, Point> toMap = projection is null ? frame.ToMap : projection.ToDegrees;
        var toOwn = toMap;
        if (!own.IsSameAs(target) && (own is not { IsDegrees: false, Unit: 1 } || target != CoordinateSystem.Metres))
        {
            var place = target.ToDegrees()(toMap(region.Centre));
            var conversion = Conversion.Between(target, own, place)
                ?? throw source.File.Fault(
                    $"it is in {own}, and the site in {target}, which cannot be converted: {Conversion.Obstacle(own, target, place)}. "
                        + "Export both in one system, or name the site's with site.crs."
                );
            toOwn = point => conversion.Apply(toMap(point));
            source.Assume("crs", $"resampled from {own}{conversion.Note}");
        }
        else if (projection is not null)
            source.Assume("crs", $"resampled from {own}");
        else if (frame.Scale is null)
            return data.Within(region, isDegrees: false).Cropped(region);

        var meridian = toOwn(region.Centre).X;
        var grid = data.Within(Bounds.Around([.. Outline(region).Select(InFile)]), own.IsDegrees);
        return Resampled(own.IsDegrees ? Around(meridian, grid) : grid, region, InFile);

        Point InFile(Point point) =>
            toOwn(point) is var at && own.IsDegrees
                ? at with
                {
                    X = Near(meridian, at.X),
                }
                : at * own.FactorTo(data.TitledUnit);
    }

    /// <summary>Its corners and the middles of its sides, which bulge in another system.</summary>
    private static IEnumerable<Point> Outline(Bounds region) =>
        from x in new[] { region.Min.X, region.Centre.X, region.Max.X }
        from y in new[] { region.Min.Y, region.Centre.Y, region.Max.Y }
        select new Point(x, y);

    private static double Near(double meridian, double longitude) =>
        longitude - 360 * Math.Round((longitude - meridian) / 360);

    /// <summary>
    /// A grid's side of the Earth, with its longitudes running on through a meridian, whether the file's go from -180
    /// or from 0.
    /// </summary>
    private static SurfaceGrid Around(double meridian, SurfaceGrid grid)
    {
        var columns = grid
            .Xs.Select((x, index) => (X: Near(meridian, x), Index: index))
            .Where(column => Math.Abs(column.X - meridian) < 90)
            .DistinctBy(column => column.X)
            .OrderBy(column => column.X)
            .ToList();
        if (columns.Count < 2)
            return grid;
        var metres = grid.Values.Chunk(grid.Xs.Length).SelectMany(_ => columns, (row, column) => row[column.Index]);
        return new([.. columns.Select(column => column.X)], grid.Ys, [.. metres]);
    }

    /// <returns>Null for metres that name no system, which are then the site's.</returns>
    private static CoordinateSystem? OwnSystem(SurfaceData data, bool isSiteInDegrees, Source source)
    {
        var inFile = data.System == CoordinateSystem.Metres ? null : data.System;
        if (source.Settings["crs"] is { } crs)
        {
            var stated = CrsParser.Parse(crs.Text, crs.Fault);
            if (inFile is not null && (inFile.IsDegrees || inFile.HasCode) && !inFile.Admits(stated))
                throw crs.Fault(
                    $"{source.File.Name} says that it is in {inFile}. Remove this key, or correct the file."
                );
            return stated == CoordinateSystem.Metres && !isSiteInDegrees ? null : stated;
        }
        if (inFile is not null || !isSiteInDegrees)
            return inFile;

        var (least, most) = data.Grid.Extent;
        var fitsDegrees = Array.TrueForAll([least, most], (Point corner) =>
            ValidRanges.Longitude.Contains(corner.X) && ValidRanges.Latitude.Contains(corner.Y)
        );
        return fitsDegrees
            ? CoordinateSystem.Degrees
            : throw source.Fault(
                "it is in metres, and the site in longitude and latitude. "
                    + $"Name its system with {source.Key}.crs, such as EPSG:25832.",
                "crs",
                "EPSG:25832"
            );
    }

    /// <summary>At half the grid's own pitch, where that gives no more points than the limit.</summary>
    private static SurfaceGrid Resampled(SurfaceGrid grid, Bounds region, Func<Point, Point> toOwn)
    {
        var perMetreEast = toOwn(region.Centre + new Point(1, 0)).DistanceTo(toOwn(region.Centre));
        var perMetreNorth = toOwn(region.Centre + new Point(0, 1)).DistanceTo(toOwn(region.Centre));
        var xs = Ticks(region.Min.X, region.Size.X, grid.Spacing.X / perMetreEast / 2);
        var ys = Ticks(region.Min.Y, region.Size.Y, grid.Spacing.Y / perMetreNorth / 2);
        return new(xs, ys, [.. ys.SelectMany(_ => xs, (y, x) => (float)grid.At(toOwn(new(x, y))))]);

        static double[] Ticks(double first, double length, double pitch)
        {
            const int FewestSteps = 20;
            var steps = Math.Clamp((int)Math.Min(length / pitch, MostPointsPerSide), FewestSteps, MostPointsPerSide);
            return [.. Enumerable.Range(0, steps + 1).Select(step => Math.Round(first + length * step / steps, 3))];
        }
    }
}
