namespace QuantumRail.Quantum;

/// <summary>The named layouts, each as the smallest device of its kind that has a given number of qubits.</summary>
internal static class Lattices
{
    /// <summary>The bridges between two rows of a heavy-hex lattice are this many qubits apart.</summary>
    private const int BridgeSpacing = 4;

    /// <summary>Null for all to all.</summary>
    public static Device? For(Layout layout, int qubits)
    {
        int needed = Math.Max(2, qubits);
        int side = (int)Math.Ceiling(Math.Sqrt(needed));
        List<(int A, int B)>? edges = layout switch
        {
            Layout.AllToAll => null,
            Layout.Line => Grid(rows: 1, columns: needed),
            Layout.Grid => Grid(rows: (needed + side - 1) / side, columns: side),
            Layout.HeavyHex => HeavyHexWith(needed),
        };
        return edges is null ? null : new Device(edges, $"the {Names<Layout>.Of(layout)} layout");
    }

    /// <summary>Numbered row by row.</summary>
    private static List<(int A, int B)> Grid(int rows, int columns)
    {
        var edges = new List<(int A, int B)>();
        for (int qubit = 0; qubit < rows * columns; qubit++)
        {
            if ((qubit + 1) % columns > 0)
            {
                edges.Add((qubit, qubit + 1));
            }

            if (qubit + columns < rows * columns)
            {
                edges.Add((qubit, qubit + columns));
            }
        }

        return edges;
    }

    /// <summary>The sizes are 9, 38, 87, 156 and so on.</summary>
    private static List<(int A, int B)> HeavyHexWith(int qubits)
    {
        static int Size(int bridges) => 2 * bridges * BridgeSpacing * bridges + (2 * bridges - 1) * bridges;
        int bridges = 1;
        while (Size(bridges) < qubits)
        {
            bridges++;
        }

        return HeavyHex(rows: 2 * bridges, bridges);
    }

    /// <summary>Each row is a line, and is numbered before the bridge qubits that join it to the next.</summary>
    private static List<(int A, int B)> HeavyHex(int rows, int bridges)
    {
        int width = BridgeSpacing * bridges;
        var edges = new List<(int A, int B)>();
        for (int row = 0; row < rows; row++)
        {
            int first = row * (width + bridges);
            edges.AddRange(Enumerable.Range(first, width - 1).Select(qubit => (qubit, qubit + 1)));

            // Bridges are staggered like the joints of a brick wall.
            int firstColumn = row % 2 == 0 ? BridgeSpacing - 1 : BridgeSpacing / 2 - 1;
            for (int bridge = 0; bridge < bridges && row + 1 < rows; bridge++)
            {
                int above = first + firstColumn + BridgeSpacing * bridge;
                edges.Add((above, first + width + bridge));
                edges.Add((first + width + bridge, above + width + bridges));
            }
        }

        return edges;
    }
}
