using System.Numerics;
using PureHDF;
using PureHDF.VOL.Native;

namespace WindIslands.Formats.NetCdf;

/// <summary>NetCDF-4, which is HDF5 with its dimensions as variables of their own.</summary>
internal static class Hdf5NetCdf
{
    private const string DimensionList = "DIMENSION_LIST";

    /// <summary>How NetCDF marks the dataset of a dimension that has no values.</summary>
    private const string BareDimension = "This is a netCDF dimension but not a netCDF variable";

    public static bool Recognises(InputFile file) => file.StartsWith("\x89HDF");

    public static NetCdfVariable[] Variables(InputFile file) =>
        Open(file, hdf =>
            hdf.Children()
                .OfType<IH5Dataset>()
                .Select(dataset => VariableOf(file, hdf, dataset))
                .Where(variable =>
                    !variable.Attributes.Any(each =>
                        each.Text?.StartsWith(BareDimension, StringComparison.Ordinal) == true
                    )
                )
                .ToArray()
        );

    private static T Open<T>(InputFile file, Func<NativeFile, T> read) => file.Decode("NetCDF-4", () =>
        {
            using var stream = file.Open();
            using var hdf = H5File.Open(stream);
            return read(hdf);
        });

    private static NetCdfVariable VariableOf(InputFile file, NativeFile hdf, IH5Dataset dataset)
    {
        var name = dataset.Name;
        return new(
            name,
            [.. DimensionNames(hdf, dataset)],
            [.. dataset.Space.Dimensions.Select(length => (double)length)],
            [.. dataset.Attributes().Select(AttributeOf).OfType<NetCdfAttribute>()],
            dataset.Type.Class is H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint ? Read : null
        );

        double[] Read() => Open(file, again =>
            {
                var stored = again.Dataset(name);
                return Numbers(stored.Type, new(stored, Attribute: null))
                    ?? throw file.Fault($"'{MessageText.Shorten(name)}' holds numbers of an unknown size.");
            });
    }

    /// <summary>Null for one that is empty, or holds HDF5's own references.</summary>
    private static NetCdfAttribute? AttributeOf(IH5Attribute attribute)
    {
        if (attribute.Space.Type == H5DataspaceType.Null || attribute.Name == DimensionList)
            return null;
        if (attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
            return new(attribute.Name, attribute.Read<string[]>().FirstOrDefault(), Numbers: []);
        return Numbers(attribute.Type, new(Variable: null, attribute)) is { } numbers
            ? new(attribute.Name, Text: null, numbers)
            : null;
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
