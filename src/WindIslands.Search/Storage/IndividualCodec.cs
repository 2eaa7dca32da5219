using WindIslands.Search.Populations;

namespace WindIslands.Search.Storage;

/// <summary>Migrants and elites as bytes.</summary>
internal static class IndividualCodec
{
    public static byte[] Encode(Individual[] individuals) =>
        StateWriter.Written(writer => writer.WriteIndividuals(individuals));

    /// <exception cref="InvalidDataException">The bytes are damaged or of a later version.</exception>
    public static Individual[] Decode(byte[] bytes) => StateReader.Read(bytes, reader => reader.ReadIndividuals());
}
