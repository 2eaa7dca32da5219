using System.Numerics;
using PureHDF;
using PureHDF.VOL.Native;

namespace WindIslands.Formats.Yaml;

/// <summary>A NetCDF file as windIO includes it: a map of variables, each with <c>data</c> and <c>dims</c>.</summary>
internal static class NetCdfFile
{
    private const string Hdf5Signature = "\x89HDF";
    private const string DimensionList = "DIMENSION_LIST";

    private const string Cdf5Signature = "CDF\x05";

    public static bool Recognises(InputFile file) =>
        file.StartsWith(Hdf5Signature) || file.StartsWith(Cdf5Signature) || ClassicNetCdf.Recognises(file);

    /// <summary>Each variable is read only when it is needed.</summary>
    public static YamlValue Read(InputFile file)
    {
        if (ClassicNetCdf.Recognises(file))
            return ClassicNetCdf.Read(file);
        if (file.StartsWith(Cdf5Signature))
            throw file.Fault("it is NetCDF's CDF-5, which is not read. Convert it with 'nccopy -k nc4'.");
        var root = new Place(file);
        OrderedDictionary<string, YamlValue> variables = [];
        foreach (var name in Open(file, VariableNames))
        {
            var place = root.Under(name);
            variables[name] = YamlValue.Deferred(place, () => Open(file, hdf => ReadVariable(hdf, place)));
        }
        return YamlValue.Map(root, variables);
    }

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
        NetCdfVariable.CheckSize(lengths.Select(length => (double)length), place);

        var values = Numbers(variable.Type, new(variable, Attribute: null))
            ?? throw place.Fault("it does not hold numbers.");
        var stored = new Tensor(values, [.. lengths.Select(length => (int)length)]);
        string[] dimensions = [.. DimensionNames(hdf, variable)];
        return new NetCdfVariable(
            stored,
            dimensions,
            name => NumericAttribute(variable, name),
            UnitsOf(variable)
        ).Unpacked(place);
    }

    private static string? UnitsOf(IH5Dataset variable)
    {
        if (!variable.AttributeExists("units"))
            return null;
        var attribute = variable.Attribute("units");
        var isText = attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;
        return isText && attribute.Space.Type != H5DataspaceType.Null
            ? attribute.Read<string[]>().FirstOrDefault()
            : null;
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
