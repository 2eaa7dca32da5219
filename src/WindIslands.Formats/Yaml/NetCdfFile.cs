using PureHDF;

namespace WindIslands.Formats.Yaml;

/// <summary>A NetCDF-4 file as windIO includes it: a map from each variable to its <c>data</c> and <c>dims</c>.</summary>
internal static class NetCdfFile
{
    /// <summary>NetCDF's default fill value, 9.97e36, marks a gap.</summary>
    private const double LeastFill = 1e36;

    public static bool Recognises(InputFile file) =>
        file.StartsWith("\x89HDF")
        || file.StartsWith("CDF\x01")
        || file.StartsWith("CDF\x02")
        || file.StartsWith("CDF\x05");

    public static Node Read(InputFile file)
    {
        if (file.StartsWith("CDF"))
            throw file.Fault("it is classic NetCDF, and only NetCDF-4 is read. Convert it with 'nccopy -k nc4'.");
        var root = new Place(file, 0, "");
        var names = Open(file, hdf => hdf.Children().OfType<IH5Dataset>().Select(variable => variable.Name).ToArray());
        return Node.Map(root, [.. names.Select(name => (name, (Node?)Deferred(root.Under(name))))]);

        Node Deferred(Place place) => Node.Deferred(place, () => Open(file, hdf => Variable(hdf, place)));
    }

    private static T Open<T>(InputFile file, Func<PureHDF.VOL.Native.NativeFile, T> read) =>
        file.Decode("NetCDF-4", () =>
        {
            using var stream = file.Open();
            using var hdf = H5File.Open(stream);
            return read(hdf);
        });

    private static Node Variable(PureHDF.VOL.Native.NativeFile hdf, Place place)
    {
        var variable = hdf.Dataset(place.Key);
        if (variable.Space.Dimensions.Aggregate(1.0, (count, length) => count * length) > Limits.Values)
            throw new InputException($"{place}: {Limits.Passed("values", Limits.Values)}. Keep one place and height.");

        var values = Numbers(variable.Type, new(variable, null))
            ?? throw new InputException($"{place}: it does not hold numbers.");
        var (scale, offset) = (Attribute("scale_factor") ?? 1, Attribute("add_offset") ?? 0);
        var (fill, missing) = (Attribute("_FillValue"), Attribute("missing_value"));
        foreach (ref var value in values.AsSpan())
            value = value == fill || value == missing || value > LeastFill ? double.NaN : value * scale + offset;

        int[] shape = [.. variable.Space.Dimensions.Select(length => (int)length)];
        var dims = Dimensions(hdf, variable).Select(name => Node.Scalar(place, name));
        return Node.Map(
            place,
            ("data", Node.Numbers(place, new(values, shape))),
            ("dims", Node.List(place, [.. dims]))
        );

        double? Attribute(string name) =>
            variable.AttributeExists(name) && variable.Attribute(name) is var found
                ? Numbers(found.Type, new(null, found))?[0]
                : null;
    }

    /// <summary>A variable refers to its dimensions' own variables; a coordinate is its own dimension.</summary>
    private static IEnumerable<string> Dimensions(PureHDF.VOL.Native.NativeFile hdf, IH5Dataset variable) =>
        variable.AttributeExists("DIMENSION_LIST")
            ? variable
                .Attribute("DIMENSION_LIST")
                .Read<PureHDF.VOL.Native.NativeObjectReference1[][]>()
                .Select(r => hdf.Get(r[0]).Name)
            : variable.Space.Dimensions.Select(_ => variable.Name);

    private static double[]? Numbers(IH5DataType type, Stored stored) =>
        (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => stored.Read<double>(),
            (H5DataTypeClass.FloatingPoint, 4) => stored.Read<float>(),
            (H5DataTypeClass.FixedPoint, 8) => stored.Read<long>(),
            (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? stored.Read<int>() : stored.Read<uint>(),
            (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? stored.Read<short>() : stored.Read<ushort>(),
            (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? stored.Read<sbyte>() : stored.Read<byte>(),
            _ => null,
        };

    private readonly record struct Stored(IH5Dataset? Variable, IH5Attribute? Attribute)
    {
        public double[] Read<T>()
            where T : System.Numerics.INumber<T> =>
            Array.ConvertAll(Variable is null ? Attribute!.Read<T[]>() : Variable.Read<T[]>(), double.CreateChecked);
    }
}
