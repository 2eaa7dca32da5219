using System.Numerics;
using PureHDF;
using PureHDF.VOL.Native;

namespace WindIslands.Formats.Yaml;

/// <summary>A NetCDF-4 file as windIO includes it: a map of variables, each with <c>data</c> and <c>dims</c>.</summary>
internal static class NetCdfFile
{
    private const string Hdf5Signature = "\x89HDF";
    private const string DimensionList = "DIMENSION_LIST";

    /// <summary>NetCDF's default fill value, 9.97e36, marks a gap.</summary>
    private const double LeastDefaultFill = 1e36;

    private static readonly string[] ClassicSignatures = ["CDF\x01", "CDF\x02", "CDF\x05"];

    public static bool Recognises(InputFile file) => file.StartsWith(Hdf5Signature) || IsClassic(file);

    /// <summary>Each variable is read only when it is needed.</summary>
    public static YamlValue Read(InputFile file)
    {
        if (IsClassic(file))
            throw file.Fault("it is classic NetCDF, and only NetCDF-4 is read. Convert it with 'nccopy -k nc4'.");
        var root = new Place(file);
        OrderedDictionary<string, YamlValue> variables = [];
        foreach (var name in Open(file, VariableNames))
        {
            var place = root.Under(name);
            variables[name] = YamlValue.Deferred(place, () => Open(file, hdf => ReadVariable(hdf, place)));
        }
        return YamlValue.Map(root, variables);
    }

    private static bool IsClassic(InputFile file) => ClassicSignatures.Any(file.StartsWith);

    private static T Open<T>(InputFile file, Func<NativeFile, T> read) => file.Decode("NetCDF-4", () =>
        {
            using var stream = file.Open();
            using var hdf = H5File.Open(stream);
            return read(hdf);
        });

    private static string[] VariableNames(NativeFile hdf) =>
        [.. hdf.Children().OfType<IH5Dataset>().Select(variable => variable.Name)];

    private static YamlValue ReadVariable(NativeFile hdf, Place place)
    {
        var variable = hdf.Dataset(place.Key);
        var lengths = variable.Space.Dimensions;
        if (Tensor.IsTooLarge(lengths.Select(length => (double)length)))
            throw place.Fault($"{Limits.Passed("values", Limits.Values)}. Keep one place and height.");

        var values = Numbers(variable.Type, new(variable, Attribute: null))
            ?? throw place.Fault("it does not hold numbers.");
        Unpack(values, variable);
        var data = new Tensor(values, [.. lengths.Select(length => (int)length)]);
        YamlValue[] dims = [.. DimensionNames(hdf, variable).Select(name => YamlValue.Scalar(place, name))];
        return YamlValue.Map(place, ("data", YamlValue.Numbers(place, data)), ("dims", YamlValue.List(place, dims)));
    }

    /// <summary>Applies the variable's scale and offset, and turns its gaps into NaN.</summary>
    private static void Unpack(Span<double> values, IH5Dataset variable)
    {
        var scale = NumericAttribute(variable, "scale_factor") ?? 1;
        var offset = NumericAttribute(variable, "add_offset") ?? 0;
        var fill = NumericAttribute(variable, "_FillValue");
        var missing = NumericAttribute(variable, "missing_value");
        foreach (ref var value in values)
        {
            var isGap = value == fill || value == missing || value > LeastDefaultFill;
            value = isGap ? double.NaN : value * scale + offset;
        }
    }

    private static double? NumericAttribute(IH5Dataset variable, string name)
    {
        if (!variable.AttributeExists(name))
            return null;
        var attribute = variable.Attribute(name);
        return Numbers(attribute.Type, new(Variable: null, attribute))?[0];
    }

    /// <summary>A variable refers to its dimensions' own variables; a coordinate is its own dimension.</summary>
    private static IEnumerable<string> DimensionNames(NativeFile hdf, IH5Dataset variable)
    {
        if (!variable.AttributeExists(DimensionList))
            return variable.Space.Dimensions.Select(_ => variable.Name);
        var dimensions = variable.Attribute(DimensionList).Read<NativeObjectReference1[][]>();
        return dimensions.Select(references => hdf.Get(references[0]).Name);
    }

    private static double[]? Numbers(IH5DataType type, Stored stored) =>
        (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, sizeof(double)) => stored.Read<double>(),
            (H5DataTypeClass.FloatingPoint, sizeof(float)) => stored.Read<float>(),
            (H5DataTypeClass.FixedPoint, _) => Integers(type.Size, type.FixedPoint.IsSigned, stored),
            _ => null,
        };

    private static double[]? Integers(int size, bool isSigned, Stored stored) =>
        size switch
        {
            sizeof(long) => stored.Read<long>(),
            sizeof(int) => isSigned ? stored.Read<int>() : stored.Read<uint>(),
            sizeof(short) => isSigned ? stored.Read<short>() : stored.Read<ushort>(),
            sizeof(byte) => isSigned ? stored.Read<sbyte>() : stored.Read<byte>(),
            _ => null,
        };

    /// <summary>A variable or an attribute, which the library reads alike but through no common interface.</summary>
    private readonly record struct Stored(IH5Dataset? Variable, IH5Attribute? Attribute)
    {
        public double[] Read<T>()
            where T : INumber<T>
        {
            var stored = Variable is null ? Attribute!.Read<T[]>() : Variable.Read<T[]>();
            return Array.ConvertAll(stored, double.CreateChecked);
        }
    }
}
