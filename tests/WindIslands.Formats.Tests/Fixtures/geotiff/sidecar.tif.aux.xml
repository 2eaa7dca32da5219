<PAMDataset>
  <PAMRasterBand band="1">
    <NoDataValue>-3.27680000000000E+04</NoDataValue>
    <Offset>-20</Offset>
    <Scale>0.125</Scale>
  </PAMRasterBand>
</PAMDataset>
