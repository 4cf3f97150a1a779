<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09">
  <CstmrCdtTrfInitn>
    <GrpHdr>
      <MsgId>RUN-2001</MsgId>
      <CreDtTm>2026-01-14T09:30:00</CreDtTm>
      <NbOfTxs>3</NbOfTxs>
      <CtrlSum>1350.25</CtrlSum>
      <InitgPty><Nm>Example Trading</Nm></InitgPty>
    </GrpHdr>
    <PmtInf>
      <PmtInfId>SUPPLIERS</PmtInfId>
      <PmtMtd>TRF</PmtMtd>
      <ReqdExctnDt><Dt>2026-01-15</Dt></ReqdExctnDt>
      <Dbtr><Nm>Example Trading</Nm></Dbtr>
      <DbtrAcct>
        <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
        <Prxy><Id>xdcf39Fd6e51aad88F6F4ce6aB8827279cffFb92266</Id></Prxy>
      </DbtrAcct>
      <DbtrAgt><FinInstnId><Othr><Id>NOTPROVIDED</Id></Othr></FinInstnId></DbtrAgt>
      <CdtTrfTxInf>
        <PmtId><EndToEndId>INV-2001</EndToEndId></PmtId>
        <Amt><InstdAmt Ccy="XDC">1250.50</InstdAmt></Amt>
        <Cdtr><Nm>Müller Maschinenbau GmbH</Nm></Cdtr>
        <CdtrAcct>
          <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
          <Prxy><Id>xdc90F79bf6EB2c4f870365E785982E1f101E93b906</Id></Prxy>
        </CdtrAcct>
      </CdtTrfTxInf>
      <CdtTrfTxInf>
        <PmtId><EndToEndId>INV-2002</EndToEndId></PmtId>
        <Amt><InstdAmt Ccy="XDC">80.00</InstdAmt></Amt>
        <Cdtr><Nm>Example Freight &amp; Storage</Nm></Cdtr>
        <CdtrAcct>
          <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
          <Prxy><Id>xdc15d34AAf54267DB7D7c367839AAf71A00a2C6A65</Id></Prxy>
        </CdtrAcct>
      </CdtTrfTxInf>
      <CdtTrfTxInf>
        <PmtId><EndToEndId>INV-2003</EndToEndId></PmtId>
        <Amt><InstdAmt Ccy="XDC">19.75</InstdAmt></Amt>
        <Cdtr><Nm>Example Paper Mill</Nm></Cdtr>
        <CdtrAcct>
          <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
          <Prxy><Id>0x9965507D1a55bcC2695C58ba16FB37d819B0A4dc</Id></Prxy>
        </CdtrAcct>
      </CdtTrfTxInf>
    </PmtInf>
  </CstmrCdtTrfInitn>
</Document>
