<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.008.001.08">
  <FIToFICstmrCdtTrf>
    <GrpHdr>
      <MsgId>RUN-3001</MsgId>
      <CreDtTm>2026-01-14T09:30:00</CreDtTm>
      <NbOfTxs>3</NbOfTxs>
      <CtrlSum>1350.25</CtrlSum>
      <IntrBkSttlmDt>2026-01-15</IntrBkSttlmDt>
      <SttlmInf><SttlmMtd>CLRG</SttlmMtd></SttlmInf>
    </GrpHdr>
    <CdtTrfTxInf>
      <PmtId>
        <EndToEndId>INV-3001</EndToEndId>
        <UETR>8a562c67-ca16-48ba-b074-65581be6f010</UETR>
      </PmtId>
      <IntrBkSttlmAmt Ccy="XDC">1250.50</IntrBkSttlmAmt>
      <ChrgBr>DEBT</ChrgBr>
      <Dbtr><Nm>Example Trading</Nm></Dbtr>
      <DbtrAcct>
        <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
        <Prxy><Id>xdcf39Fd6e51aad88F6F4ce6aB8827279cffFb92266</Id></Prxy>
      </DbtrAcct>
      <DbtrAgt><FinInstnId><Othr><Id>NOTPROVIDED</Id></Othr></FinInstnId></DbtrAgt>
      <CdtrAgt><FinInstnId><Othr><Id>NOTPROVIDED</Id></Othr></FinInstnId></CdtrAgt>
      <Cdtr><Nm>Müller Maschinenbau GmbH</Nm></Cdtr>
      <CdtrAcct>
        <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
        <Prxy><Id>xdc90F79bf6EB2c4f870365E785982E1f101E93b906</Id></Prxy>
      </CdtrAcct>
    </CdtTrfTxInf>
    <CdtTrfTxInf>
      <PmtId>
        <EndToEndId>INV-3002</EndToEndId>
        <UETR>8a562c67-ca16-48ba-b074-65581be6f011</UETR>
      </PmtId>
      <IntrBkSttlmAmt Ccy="XDC">80.00</IntrBkSttlmAmt>
      <ChrgBr>DEBT</ChrgBr>
      <Dbtr><Nm>Example Trading</Nm></Dbtr>
      <DbtrAcct>
        <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
        <Prxy><Id>xdcf39Fd6e51aad88F6F4ce6aB8827279cffFb92266</Id></Prxy>
      </DbtrAcct>
      <DbtrAgt><FinInstnId><Othr><Id>NOTPROVIDED</Id></Othr></FinInstnId></DbtrAgt>
      <CdtrAgt><FinInstnId><Othr><Id>NOTPROVIDED</Id></Othr></FinInstnId></CdtrAgt>
      <Cdtr><Nm>Example Freight &amp; Storage</Nm></Cdtr>
      <CdtrAcct>
        <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
        <Prxy><Id>xdc15d34AAf54267DB7D7c367839AAf71A00a2C6A65</Id></Prxy>
      </CdtrAcct>
    </CdtTrfTxInf>
    <CdtTrfTxInf>
      <PmtId>
        <EndToEndId>NOTPROVIDED</EndToEndId>
        <UETR>8a562c67-ca16-48ba-b074-65581be6f012</UETR>
      </PmtId>
      <IntrBkSttlmAmt Ccy="XDC">19.75</IntrBkSttlmAmt>
      <ChrgBr>DEBT</ChrgBr>
      <Dbtr><Nm>Example Trading</Nm></Dbtr>
      <DbtrAcct>
        <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
        <Prxy><Id>xdcf39Fd6e51aad88F6F4ce6aB8827279cffFb92266</Id></Prxy>
      </DbtrAcct>
      <DbtrAgt><FinInstnId><Othr><Id>NOTPROVIDED</Id></Othr></FinInstnId></DbtrAgt>
      <CdtrAgt><FinInstnId><Othr><Id>NOTPROVIDED</Id></Othr></FinInstnId></CdtrAgt>
      <Cdtr><Nm>Example Paper Mill</Nm></Cdtr>
      <CdtrAcct>
        <Id><Othr><Id>NOTPROVIDED</Id></Othr></Id>
        <Prxy><Id>0x9965507D1a55bcC2695C58ba16FB37d819B0A4dc</Id></Prxy>
      </CdtrAcct>
    </CdtTrfTxInf>
  </FIToFICstmrCdtTrf>
</Document>
